import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { METRICS } from "../../src/model/metrics.js";
import { formatResults } from "../../src/report/format.js";
import { everything, madeUp } from "./made-up-results.js";

const rows = (results): Record<string, string>[] =>
  parse([...formatResults(results, "csv")].join(""), { columns: true });

test("there is a row for each point and metric, with every digit", () => {
  const results = madeUp({ "orbit.retrial.rate": "0.5,2", buffer: "0,unlimited" });
  const all = rows(results);
  const { mean, low, high, exact } = results.points[3].metrics.orbitSize;
  expect(all).toHaveLength(4 * METRICS.length);
  expect(all.findLast((row) => row.metric === "orbitSize")).toEqual({
    point: "4",
    "orbit.retrial.rate": "2",
    buffer: "unlimited",
    metric: "orbitSize",
    mean: `${mean}`,
    low: `${low}`,
    high: `${high}`,
    exact: `${exact}`,
    replications: "32",
    warnings: "",
  });
  expect(all.at(-1)).toMatchObject({ metric: "priorityWait", mean: "", low: "", high: "" });
});

test("differences are columns, windows are rows, and a warning stays with its metric", () => {
  const all = rows(madeUp({ servers: "1,2" }, [], everything));
  const sizes = all.filter((row) => row.point === "2" && row.metric === "orbitSize");
  expect(sizes.map((row) => row.windowEnd)).toEqual(["", "10", "20", "30", "40"]);
  expect(Number(sizes[0].difference)).toBe(-1 / 3);
  expect(new Set(all.filter((row) => row.warnings).map((row) => row.metric))).toEqual(
    new Set(["lossProbability"]),
  );
});

test.each([
  ["=1+1", "'=1+1"],
  ["+a", "'+a"],
  ["-5% staff", "'-5% staff"],
  [" @SUM(A1)", "' @SUM(A1)"],
  ["a;=1+1", "a;'=1+1"],
  ["\t=1", "\\u0009=1"],
  ['plain, "quoted" a-b', 'plain, "quoted" a-b'],
])("the name %j is no formula, while a negative number stays a number", (name, cell) => {
  const [row] = rows(madeUp({}, [{ name, "service.mu": -0.5 }]));
  expect(row).toMatchObject({ scenario: cell, "service.mu": "-0.5" });
});

test("scenarios may set different paths, to whole distributions too", () => {
  const service = { dist: "uniform", min: 1, max: 2 };
  const all = rows(madeUp({}, [{ servers: 2 }, { service }]));
  expect(all[0]).toMatchObject({ servers: "2", service: "" });
  expect(JSON.parse(all.at(-1).service)).toEqual(service);
});

test("units, gains and the unfinished share come last, where there are any", () => {
  const results = madeUp({}, [], ({ metrics }) => ({
    metrics: { ...metrics, waitTime: { ...metrics.waitTime, gain: 79 } },
    unfinished: 0.25,
  }));
  results.model.timeUnit = "min";
  const row = rows(results).find(({ metric }) => metric === "waitTime");
  expect(Object.entries(row).slice(-4)).toEqual([
    ["warnings", ""],
    ["unit", "min"],
    ["gain", "79"],
    ["unfinished", "0.25"],
  ]);
});

test("exact results have no columns for estimates", () => {
  const points = [{ parameters: { servers: 1 }, metrics: { orbitSize: { exact: 9.6 } }, warnings: [] }];
  expect(rows({ formatVersion: 1, version: "0.1.0", model: {}, points })).toEqual([
    { point: "1", servers: "1", metric: "orbitSize", exact: "9.6", warnings: "" },
  ]);
});
