import { expect, test } from "vitest";
import { formatResults } from "../../src/report/format.js";
import { benchTable } from "../../src/report/text/bench-table.js";
import type { ExactResults } from "../../src/results/results.js";
import { everything, geometric, HOSTILE, madeUp, madeUpBench, notBegun } from "./made-up-results.js";

const table = (results, metrics?) => [...formatResults(results, "table", metrics)].join("");

test("one point has a heading, and each metric its interval, exact value, meaning and paper's name", () => {
  const text = table(madeUp({}, [], everything));
  expect(text).toContain("Help line\n32 replications × 100,000 arrivals, warm-up 500 (auto), seed 7\n");
  expect(text).toContain("95% intervals, engine heap");
  expect(text).toContain("12.9 million a second");
  expect(text).toMatch(
    /^orbitSize +3\.142 +\[3\.047, 3\.255\] +3\.17301 +how many are waiting to try again$/m,
  );
  expect(text).toMatch(/^queueWait \(MTwq\) /m);
  expect(text).toMatch(/^waitTimeP99\.9 +40\.0 /m);
  expect(text).toMatch(/^lossProbability +0 +none seen; up to 9\.37e-7 +no-events /m);
  expect(text).toMatch(/^30 to 40 /m);
  expect(text).toContain("Kolmogorov distance from the exact distribution: 0.0073");
});

test("what the model rules out is left out, unless it is asked for", () => {
  const results = madeUp();
  expect(table(results)).not.toMatch(/downFraction|priorityWait/);
  expect(table(results, "all")).toMatch(/^downFraction +0 +no variation .*^priorityWait +n\/a /ms);
  expect(table(results, ["attempts", "orbitSize"])).toMatch(/meaning\nattempts .*\norbitSize .*\n$/);
});

test("a sweep is one table of leading metrics, led by those that the run asked for, and says how to get more", () => {
  const results = madeUp({ servers: "1:27:1" });
  const heads = () => table(results).match(/^point .*/gm);
  expect(heads()).toEqual([expect.stringMatching(/^point +servers +lossProbability +waitTime +orbitSize /)]);
  expect(table(results)).toContain("--metrics all");
  results.settings.precision = [{ metric: "attempts", halfWidth: 0.01, relative: true }];
  expect(heads()).toEqual([expect.stringMatching(/^point +servers +attempts +lossProbability /)]);
});

test("times and rates show their unit, and windows read as a clock", () => {
  const results = madeUp({}, [], everything);
  results.model.timeUnit = "h";
  results.settings.horizon = 40;
  const text = table(results);
  expect(text).toContain("from empty for 40 h");
  expect(text).toMatch(/^throughput .*\] +per h /m);
  expect(text).toMatch(/^window .* waitTime \(h\) .*^10:00 to 20:00 /ms);
});

test("the heading tells of controls, splitting and unfinished customers", () => {
  const results = madeUp({ servers: "1,2" }, [], ({ metrics }, i) => ({
    metrics: { ...metrics, waitTime: { ...metrics.waitTime, gain: [7.91, 166][i] } },
    splitting: { metric: "blockingProbability", levels: 12 },
    unfinished: [0.001, 0.852][i],
  }));
  const text = table(results);
  expect(text).toContain("Control variates divide the variance of waitTime by 7.9 to 170\n");
  expect(text).toContain("blockingProbability is estimated by splitting, over 12 levels");
  expect(text).toMatch(/^point +servers +blockingProbability .* unfinished\n.* 0\.1%\n.* 85\.2%$/m);
});

test("a distribution of any length takes a few lines that hold all its mass", () => {
  const text = table(madeUp({}, [], () => ({ distributions: { orbitSize: geometric(9000, 300_000) } })));
  const rows = [...text.matchAll(/^ *\d+-\d+ +(\S+)/gm)];
  expect(rows.length).toBeLessThanOrEqual(17);
  expect(rows.reduce((sum, row) => sum + Number(row[1]), 0)).toBeCloseTo(1, 3);
});

test("a sweep marks its baseline and its warned values", () => {
  const results = madeUp({ servers: "1,2,3" }, [], (point, i) => ({
    differences: everything(point, i).differences,
    warnings: i === 2 ? [{ code: "few-events", message: "few", metrics: ["queueWait"] }] : [],
  }));
  results.settings.baseline = 0;
  const text = table(results, ["queueWait"]);
  expect(text).toMatch(/^ +1 +1 +0\.898 \[0\.870, 0\.930\] +baseline/m);
  expect(text).toMatch(/^ +3 +3 +1\.795 \[1\.741, 1\.860\] ! +-0\.0952 \[-0\.0981, -0\.0918\]/m);
  expect(text).toMatch(/^ +3 +3 .* few-events$/m);
  expect(text.match(/\] !/g)).toHaveLength(1);
});

test("500 points keep to the width of a terminal", () => {
  const lines = table(madeUp({ feedback: "0.01:0.5:0.01", servers: "1:10:1" }), "all").split("\n");
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(110);
  expect(lines.filter((line) => /^ +500 +0\.5 +10 /.test(line)).length).toBeGreaterThan(3);
});

test("points that have not begun have no values", () => {
  const text = table(madeUp({ servers: "1,2" }, [], (point, i) => (i === 1 ? notBegun(point) : {})));
  expect(text).toContain("2 points × 0 to 32 replications");
  expect(text).toMatch(/^ +2 +2 +n\/a/m);
  expect(table(madeUp({}, [], notBegun))).not.toMatch(/NaN|undefined|null/);
});

test("exact results give their method and the mass at the cut-off", () => {
  const solved = {
    parameters: {},
    method: "Markov chain",
    truncation: { level: 4096, mass: 3.21e-14 },
    metrics: {
      orbitSize: { exact: 9.6 },
      lossProbability: { exact: 1.5e-16, upperBound: true },
      priorityWait: null,
    },
    warnings: [],
  };
  const results: ExactResults = { formatVersion: 1, version: "0.1.0", model: {}, points: [solved] };
  expect(table(results)).toMatch(
    /Markov chain\nChain cut off at 4,096 .*3\.2e-14\n\nmetric +exact +meaning\norbitSize +9\.6 .*\nlossProbability +< 1\.5e-16 .*\npriorityWait +n\/a /,
  );
  results.points.push({
    parameters: { servers: 1 },
    metrics: {},
    warnings: [{ code: "unstable", message: "" }],
  });
  expect(table(results)).toMatch(/^ +2 +1 .* unstable$/m);
});

test("the benchmark's table gives costs, slopes, dropped orbits and the crossover", () => {
  const text = benchTable(madeUpBench());
  expect(text).toMatch(
    /^heap +heap +1,000,000 +138\.2 +\[134\.0, 143\.2\] +0\.138 +3,000,000 +500,000 +16 MB$/m,
  );
  expect(text).toContain("heap 1.100 [1.067, 1.140]; linear too few sizes");
  expect(text).toContain("dropped from 1,000,000 arrivals");
  expect(text).toContain("The heap wins from a mean orbit size of 16");
});

test.each(["table", "json", "csv", "markdown", "latex"] as const)(
  "no name sends an escape code to the terminal as %s",
  (format) => {
    for (const scenarios of [[{ name: HOSTILE }], [{ name: HOSTILE }, { name: "b", ties: HOSTILE }]]) {
      const results = madeUp({}, scenarios, everything);
      results.model.name = HOSTILE;
      const text = [...formatResults(results, format)].join("");
      expect(text).toMatch(/u001b.*31m.*u009b/);
      expect(text.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
    }
  },
);
