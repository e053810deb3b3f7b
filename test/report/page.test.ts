import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { benchPage } from "../../src/report/page/bench-page.js";
import { reportPage } from "../../src/report/page/report-page.js";
import { useBrowser } from "./browser.js";
import { everything, HOSTILE, madeUp, madeUpBench, notBegun } from "./made-up-results.js";

const open = useBrowser();
const openReport = async (results) => open(await reportPage(results));

const titles = (page: Page) => page.locator("section > figure h3, .chart h3").allTextContents();
const figure = (page: Page, title: string) => page.locator("figure", { hasText: title }).first();
const marks = (page: Page, title: string, kind: string) =>
  figure(page, title).locator(`.mark-${kind}.role-mark > *`);

test("one point gets its metrics, windows, distributions, warm-up, warnings and recipe", async () => {
  const results = madeUp({}, [], everything);
  results.model.service = { dist: "empirical", values: Array(50_000).fill(1.5) };
  const page = await openReport(results);
  expect(await titles(page)).toEqual([
    "Mean wait over time",
    "How closely each metric is known",
    "Distribution of the number in the system",
    "Distribution of the number in the orbit",
    "Customers present in the pilot runs",
  ]);
  expect(await marks(page, "over time", "symbol").count()).toBe(4);
  expect(await marks(page, "Distribution of the number in the orbit", "line").count()).toBe(2);
  expect(await marks(page, "pilot", "text").textContent()).toBe("cut after 500 arrivals");
  expect(await page.locator("#metrics").innerText()).toContain("none seen; up to 9.37e-7");
  expect(await page.locator("#warnings").innerText()).toContain("no-events no customer was lost");
  const recipe = await page.locator("#reproduce").innerText();
  expect(recipe).toMatch(/orbitq sweep help-line\.yaml.*rate: 0\.9.*all\s+50000.*seed: 7/s);
  expect(recipe.length).toBeLessThan(1000);
});

test("a grid gets bands, exact curves, differences and a heat map that follow the controls", async () => {
  const results = madeUp(
    { "orbit.retrial.rate": "log:0.01:100:5", servers: "1,2,3", buffer: "0,9" },
    [],
    (point, i) => ({
      differences: everything(point, i).differences,
    }),
  );
  results.settings.baseline = 0;
  const page = await openReport(results);
  const curve = "Orbit size against retrial rate";
  await page.getByLabel("Metric").first().selectOption("Orbit size");
  await page.getByLabel("Log values").uncheck();
  expect(await marks(page, curve, "area").count()).toBe(3);
  expect(await marks(page, curve, "line").count()).toBe(6);
  expect(await marks(page, "Orbit size: difference", "symbol").count()).toBe(15);
  expect(await marks(page, "by retrial rate and servers", "rect").count()).toBe(15);
  expect(await page.getByLabel("Log axis").isChecked()).toBe(true);

  await page.getByLabel("At buffer", { exact: true }).selectOption("9");
  await marks(page, curve, "symbol").last().hover();
  // The made-up orbitSize is π × 101 × 4 × 10 there.
  expect(await page.locator(".tip").innerText()).toBe(
    "orbit.retrial.rate=100, servers=3, buffer=9\n12690 [12310, 13150]\nexact 12819",
  );

  await page.getByLabel("Metric").first().selectOption("Throughput");
  await page.getByLabel("Against", { exact: true }).selectOption("servers");
  await page.getByLabel("Log values").check();
  expect(await marks(page, "throughput against servers", "area").count()).toBe(5);
  expect(await page.locator("#values tbody tr").first().innerText()).toBe(
    "1\t0.01\t1\t0\t9.97\t[9.67, 10.34]\tbaseline",
  );
});

test("names stay text in the page and in a saved chart", async () => {
  const names = [HOSTILE, "__proto__", "datum.x + \\"];
  const results = madeUp(
    { [HOSTILE]: "a,b" },
    names.map((name) => ({ name })),
    (point, i) => ({
      ...everything(point, i),
      warnings: [{ code: "unstable", message: HOSTILE }],
    }),
  );
  Object.assign(results, { command: HOSTILE, model: { name: HOSTILE } });
  const page = await openReport(results);
  const shown = HOSTILE.replace("\u001b", "\\u001b").replace("\u009b", "\\u009b");
  expect(await page.title()).toBe(shown);
  expect(await page.locator("img").count()).toBe(0);
  expect(await marks(page, "Mean wait by scenario", "symbol").count()).toBe(6);

  const saving = page.waitForEvent("download");
  await figure(page, "Mean wait by scenario").getByText("Save as SVG").click();
  const download = await saving;
  expect(download.suggestedFilename()).toBe("Mean-wait-by-scenario.svg");
  const saved = await page.evaluate(
    (svg) => {
      const { documentElement: root } = new DOMParser().parseFromString(svg, "image/svg+xml");
      return {
        tag: root.tagName,
        foreign: root.querySelectorAll("parsererror, img, script").length,
        text: root.textContent,
      };
    },
    readFileSync(await download.path(), "utf8"),
  );
  expect(saved).toEqual({
    tag: "svg",
    foreign: 0,
    text: expect.stringMatching(/<\/script><img.*__proto__datum\.x \+ \\/),
  });
});

test("the distributions of a few points are drawn together, and can be unticked", async () => {
  const page = await openReport(madeUp({ servers: "1,2,3" }, [], everything));
  expect(await marks(page, "Distribution of the number in the orbit", "line").count()).toBe(6);
  await page.locator("#distributions").getByLabel("servers=2").uncheck();
  expect(
    await figure(page, "Distribution of the number in the orbit")
      .locator(".role-legend-label")
      .allTextContents(),
  ).toEqual(["1", "3"]);
});

test("the page that the command writes draws simulated and exact curves", async () => {
  const folder = mkdtempSync(join(tmpdir(), "orbitq-sweep-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const options = ["--arrivals", "1000", "--replications", "4", "--distributions", "--out", folder];
  execFileSync(process.execPath, ["dist/cli.js", "sweep", "examples/figures/kuki-2.yaml", ...options], {
    stdio: "pipe",
  });
  const page = await open([readFileSync(join(folder, "report.html"), "utf8")]);
  expect(await marks(page, "Mean wait by scenario", "symbol").count()).toBe(3);
  expect(await marks(page, "Distribution of the number in the system", "line").count()).toBe(6);
  expect(await page.locator("#reproduce").innerText()).toContain("orbitq sweep examples/figures/kuki-2.yaml");
});

test("a page opens with its model and leading metrics, and fits a phone without shrinking its charts", async () => {
  const results = madeUp({}, [], everything);
  results.model.timeUnit = "h";
  const page = await openReport(results);
  await page.setViewportSize({ width: 390, height: 800 });
  expect(await page.locator(".model p").innerText()).toBe(
    "Customers arrive, one every 1.11 h on average, at one server, where service takes 1 h; there is no room to wait; those who do not get through try again after 2 h on average.",
  );
  expect(await page.locator(".model svg text").allTextContents()).toContain("orbit");
  expect(await page.locator(".tiles > div").first().innerText()).toMatch(/^Mean wait\n6\.73 h\n/);
  const chart = figure(page, "over time");
  await expect.poll(async () => Number(await chart.locator("svg").getAttribute("width"))).toBeLessThan(390);
  expect(await chart.textContent()).toMatch(/0:0012:0024:00.*Mean wait \(h\)|Mean wait \(h\).*12:00/s);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("a partial run shows the points that it has", async () => {
  const page = await openReport(
    madeUp({ servers: "1:5:1" }, [], (point, i) => (i < 2 ? {} : notBegun(point))),
  );
  expect(await marks(page, "Orbit size against servers", "symbol").count()).toBe(2);
  expect(await page.locator("#values tbody tr").last().innerText()).toMatch(/^5\t5\tn\/a\s+0\tpartial$/);
});

test("a run with nothing finished says so", async () => {
  const page = await openReport(madeUp({ servers: "1,2" }, [], notBegun));
  expect(await page.locator("main").innerText()).toContain("No replication has finished yet.");
});

test("10,000 points are all in the heat map and the table, and a few lines stand for them", async () => {
  const page = await openReport(madeUp({ feedback: "0.01:1:0.01", servers: "1:100:1" }));
  expect(await marks(page, "by feedback probability and servers", "rect").count()).toBe(10_000);
  expect(await figure(page, "against feedback").textContent()).toContain(
    "Showing 6 of the 100 values of servers.",
  );
  await page.locator("#values select").last().selectOption("9,991 to 10,000");
  expect(await page.locator("#values tbody tr").last().innerText()).toMatch(/^10000\t1\t100\t1179\t/);
});

test("the benchmark's page draws time against arrivals, and the crossover", async () => {
  const page = await open([await benchPage(madeUpBench())]);
  expect(await marks(page, "Time against arrivals: growing", "symbol").count()).toBe(7);
  expect(await marks(page, "size of the orbit", "line").count()).toBe(2);
  expect(await page.locator("img").count()).toBe(0);
});
