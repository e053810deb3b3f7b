import { expect, test } from "vitest";
import { loadStudy } from "../../src/model/study.js";
import { scratch } from "../support/scratch.js";
import { draws, sample } from "./draws.js";

const { save, orbitq } = scratch();
const d = draws(1);
const twoHumps = sample(500, () => (d.uniform() < 0.5 ? 100 : 300) + Math.round(10 * d.normal()));
const pasted = (stdout) => stdout.split("For a model:\n")[1];

test("where nothing fits, the printed line resamples the same rows from any folder", async () => {
  const rows = [...twoHumps, 0].map((x) => `${x};a: b`);
  save(["talk, s;kind", ...rows, "9;c"].join("\n"), "my #1 log.csv");
  const { stdout, stderr } = orbitq(["fit", "my #1 log.csv", "--column", "talk, s", "--where", "kind=a: b"]);
  expect(stdout).toContain("None of the families fits");
  expect(stderr).toMatch(/filtered out 1 row.*found 1 zero/s);
  const { model } = await loadStudy(
    save(`arrivals: {interval: 1}${pasted(stdout)}`, "elsewhere/m.yaml"),
    {},
    false,
  );
  expect(model.service).toEqual({ dist: "empirical", values: twoHumps });
});

test("reads standard input, and JSON carries the line for a model", async () => {
  let time = 0;
  const input = sample(500, () => (time += d.exponential(2))).join("\n");
  const result = JSON.parse(orbitq(["fit", "-", "--timestamps", "--format", "json"], input).stdout);
  expect(result.summary.count).toBe(499);
  const { model } = await loadStudy(save(`service: 1\n${result.yaml}`), {}, false);
  expect(model.arrivals).toEqual({ interval: result.distribution });
});

test("a column's name cannot command the terminal", () => {
  const { stdout } = orbitq(["fit", save(`the time of each call \x1b[2J\n${twoHumps.join("\n")}`)]);
  expect(stdout).toContain("\\u001b[2J");
  expect(stdout).not.toContain("\x1b");
});

test.each([
  [["--column", "b", "--column", "a"], /--date-column/],
  [["--column", "a", "--where", "b!=2"], /--exclude/],
  [["--column", "a", "--decimal", "dot"], /decimal is "dot"; it must be one of point, comma/],
  [[], /choose a column with --column NAME: "a", "b"/],
])("%j exits with 2 and one line", (flags, message) => {
  const { status, stdout, stderr } = orbitq(["fit", save("a,b\n1,2\n"), ...flags]);
  expect([status, stdout, stderr.trim().split("\n")]).toEqual([2, "", [expect.stringMatching(message)]]);
});
