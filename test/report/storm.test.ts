import { describe, expect, test } from "vitest";
import { parseModel } from "../../src/model/parse-model.js";
import { figureOf } from "../../src/report/figure/figure.js";
import { formatResults } from "../../src/report/format.js";
import { reportPage } from "../../src/report/page/report-page.js";
import { disturbancesOf } from "../../src/report/storm/disturbance.js";
import { stormOf } from "../../src/report/storm/storm.js";
import { withShownWarnings } from "../../src/report/storm/warnings.js";
import { useBrowser } from "./browser.js";
import { around, HOSTILE, madeUp, metricsAt, notBegun } from "./made-up-results.js";

const open = useBrowser();
const spike = { to: 20, length: 10, factor: 3 };
const policies = [{ name: "plain" }, { name: HOSTILE, discipline: "lifo" }];
const plane = { "arrivals.interval.rate": [1, 2, 3], "arrivals.profile.length": [5, 10] };
const course = (level) => ({
  ...metricsAt(level),
  attemptRate: around(level),
  sojournTimeP99: around(level),
});

/** Four windows of 10 s. Latency is a lower bound in the last. */
function storm({ vary = {}, scenarios = [], profile = spike as object, model = {}, settings = {} } = {}) {
  const results = madeUp(vary, scenarios, (_, i) => ({
    metrics: { ...course(2), recoveryProbability: around(0.9 - i / 10), recoveryTime: around(7) },
    windows: [7, 4, 1, 2].map((level, at) => ({
      start: 10 * at,
      end: 10 * at + 10,
      metrics: { ...course(level), ...(at === 3 && { sojournTimeP99: { mean: 2, low: 1.9, high: null } }) },
    })),
    warnings: [
      { code: "unfinished", message: "sojournTimeP99: open", metrics: ["sojournTimeP99"], of: "windows" },
    ],
  }));
  results.model = parseModel({
    timeUnit: "s",
    arrivals: { interval: { dist: "exponential", rate: 1 }, profile },
    service: 1,
    buffer: 5,
    orbit: { retrial: 1 },
    ...model,
  });
  Object.assign(results.settings, {
    horizon: 40,
    window: 10,
    quantiles: [0.99],
    recoveryFrom: 20,
    ...settings,
  });
  return results;
}

const tableOf = (results, metrics?) => [...formatResults(results, "table", metrics)].join("");

describe("a disturbance", () => {
  const found = (options) => {
    const results = storm(options);
    return disturbancesOf(results, results.points[0]).map(({ from, to, label }) => `${from}-${to} ${label}`);
  };

  test.each([
    [{ from: 30, to: 99, factor: 2 }, ["30-40 2× arrivals"]],
    [{ from: 40, to: 99, factor: 2 }, []],
    [{ step: 5, factors: [2, 6, 8, 2, 2.1, 2, 2, 2] }, ["5-15 3 to 4× arrivals"]],
    [{ step: 5, factors: [1, 0, 1, 1] }, ["5-10 0× arrivals", "25-30 0× arrivals"]],
    [{ step: 5, factors: [0.2, 0.5, 1, 2, 1.6, 0.7] }, []],
    [{ step: 5, factors: [0, 0, 0, 1] }, []],
    [{ step: 1e-9, factors: [1, 1, 5] }, []],
  ])("of %j is %j", (profile, expected) => {
    expect(found({ profile })).toEqual(expected);
  });

  test("may be a slowdown", () => {
    const model = { serviceProfile: { from: 0, length: 5, factor: 4 } };
    expect(found({ model })).toEqual(["10-20 3× arrivals", "0-5 4× service time"]);
  });
});

test("a storm leads with its highest quantile or the mean, and a call centre is none", () => {
  const settings = { recoveryFrom: undefined, quantiles: [] };
  expect(stormOf(storm()).course).toEqual(["throughput", "attemptRate", "sojournTimeP99"]);
  expect(stormOf(storm({ settings })).course.at(-1)).toBe("sojournTime");
  expect(stormOf(storm({ settings, model: { patience: 2 } }))).toBeUndefined();
});

test("the table sketches each policy, unless metrics are named", () => {
  const results = storm({ scenarios: policies });
  expect(tableOf(results)).toMatch(/plain +█▅▂▃ +█▅▂▃ +█▅▂\?\n.*\n +\^ +\^ +\^\n/);
  expect(tableOf(results)).not.toContain("\u001b");
  expect(tableOf(results, ["throughput"])).toContain("10 s to 20 s");
});

test("the table holds a point that has not begun", () => {
  const results = storm({ scenarios: policies });
  Object.assign(results.points[0], notBegun(results.points[0]), { windows: undefined });
  expect(tableOf(results)).toMatch(/plain +n\/a/);
});

test("a plane of two numbers is a map, in the table and as a figure", async () => {
  const results = storm({ vary: plane });
  expect(tableOf(results)).toMatch(/5 +0\.90 +0\.70 +0\.50\n +10 +0\.80 +0\.60 +0\.40\n/);
  expect((await figureOf(results, "recoveryProbability")).svg).toMatch(/>70%<.*>Length of the spike \(s\)</s);
  const against = "arrivals.profile.length,arrivals.interval.rate";
  expect((await figureOf(results, "throughput", { against })).caption).toContain(
    "by length of the spike and arrival rate",
  );
  await expect(figureOf(results, "throughput", { against: "servers,buffer" })).rejects.toThrow(
    "a map needs two",
  );
});

test("a figure over time is shaded, and dots the way to a lower bound", async () => {
  const { svg, caption } = await figureOf(storm(), "sojournTimeP99");
  expect(caption).toMatch(/^P99 latency.*Shaded: 3× arrivals from 10 s to 20 s\..*at least this much/);
  expect(svg).toMatch(/mark-rect role-mark.*>3× arrivals<.*stroke-dasharray="2,3"/s);
});

test("warnings are cut down to what is shown", () => {
  const results = storm();
  const metrics = ["idleFraction", "throughput"];
  results.points[0].warnings = [
    { code: "few-events", message: "idleFraction, throughput: few", metrics },
    { code: "no-events", message: "idleFraction, throughput: none", metrics, of: "windows" },
    { code: "partial", message: "stopped" },
  ];
  const { warnings } = withShownWarnings(results, ["throughput"]).points[0];
  expect(warnings.map(({ message }) => message)).toEqual(["throughput: few", "stopped"]);
});

test("the page opens on the course of each policy, and then its recovery", async () => {
  const page = await open(await reportPage(storm({ scenarios: policies })));
  expect((await page.locator("h2, h3").allTextContents()).slice(0, 5)).toEqual([
    "Over time",
    "Goodput over time",
    "Offered attempts over time",
    "P99 latency over time",
    "Recovery",
  ]);
  const marks = (kind) => page.locator("figure").first().locator(`.mark-${kind}.role-mark > *`).count();
  expect([await marks("line"), await marks("rect")]).toEqual([2, 1]);
  expect(await page.locator("#recovery").innerText()).toMatch(/plain\s+0\.90/);
});
