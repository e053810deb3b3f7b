import { expect, test } from "vitest";
import { axisValues } from "../../src/model/axis.js";
import { override } from "../../src/model/override.js";
import { loadStudy, modelAt } from "../../src/model/study.js";
import { exponential } from "../support/reference.js";

const base = { arrivals: { interval: exponential(1) }, service: exponential(2) };

test.each([
  [{ "service.mean": 3 }, { dist: "exponential", mean: 3 }],
  [
    { "service.mean": 3, "service.cv": 2, "service.dist": "lognormal" },
    { dist: "lognormal", mean: 3, cv: 2 },
  ],
  [
    { "service.values[1]": 7, service: { dist: "empirical", values: [1, 2] } },
    { dist: "empirical", values: [1, 7] },
  ],
  [{ service: null }, undefined],
])("overrides with %j", (values, service) => {
  expect(override(base, values)).toEqual({ arrivals: base.arrivals, service });
  expect(base.service).toEqual(exponential(2));
});

test("removing a key of an absent section adds no section", () => {
  expect(override(base, { "orbit.capacity": null })).toEqual(base);
});

test.each([
  [{ "service.rate.x": 1 }, /service.rate is 2, which has no "x"/],
  [{ "a..b": 1 }, /not a dotted path/],
  [{ "__proto__.servers": 1 }, /not a dotted path/],
  [{ "service.rate": 1, "service.mean": 2 }, /service.rate is set together with a key that replaces it/],
])("refuses to override with %j", (values, message) => {
  expect(() => override(base, values)).toThrow(message);
});

test.each([
  ["0.1:0.5:0.1", [0.1, 0.2, 0.3, 0.4, 0.5]],
  ["1:3", [1, 2, 3]],
  ["3:1", [3, 2, 1]],
  ["0:1:1/3", [0, 1 / 3, 2 / 3, 1]],
  ["5:1:-2", [5, 3, 1]],
  ["1:2:0.7", [1, 1.7]],
  ["log:0.01:1:3", [0.01, 0.1, 1]],
  ["1, 2,unlimited", [1, 2, "unlimited"]],
  ["{dist: exponential, rate: 1},2", [exponential(1), 2]],
  ["[1,2],[3]", [[1, 2], [3]]],
])("the axis %s", (text, values) => {
  expect(axisValues("x", text)).toEqual(values);
});

test.each(["0.1:0.9", "1:5:0", "5:1:1", "0:1:1e-9", "log:0:1:3", "", "1,,2"])(
  "refuses the axis %j",
  (text) => {
    expect(() => axisValues("x", text)).toThrow(/^cannot vary x/);
  },
);

const sweep = {
  scenarios: [{ name: "a" }, { name: 2026, buffer: "3" }],
  vary: { servers: "1,2", feedback: [0, 0.5] },
};

test("scenarios change slowest and the last axis fastest", async () => {
  const study = await loadStudy({ ...base, sweep }, {}, true);
  const models = study.points.map((_, i) => modelAt(study, i));
  expect(models.map((m) => `${m.buffer}${m.servers}${m.feedback * 2}`).join(" ")).toBe(
    "010 011 020 021 310 311 320 321",
  );
  expect(study.points[4].name).toBe("2026");
});

test("setting a path pins an axis of the file", async () => {
  const study = await loadStudy({ ...base, sweep }, { set: { servers: 5 } }, true);
  expect(study.points.map((_, i) => modelAt(study, i).servers)).toEqual([5, 5, 5, 5]);
});

test.each([
  ["a, servers=2, feedback=0", 2],
  ["buffer=3,servers=1,feedback=5e-1", 5],
  [8, 7],
])("finds the baseline %s", async (baseline, index) => {
  expect((await loadStudy({ ...base, sweep }, { baseline }, true)).baseline).toBe(index);
});

test.each([
  [{ baseline: "a" }, /matches 4 points/],
  [{ baseline: 9 }, /matches 0 points/],
  [{ vary: { buffer: "1,2" } }, /buffer is both set by a scenario and varied/],
  [{ vary: { servers: "1,0" } }, /at a, servers=0, feedback=0: servers is 0/],
  [{ vary: { servers: "1:1000:1", feedback: "0:1:0.001" } }, /2002000 points/],
])("refuses the sweep %j", async (options, message) => {
  await expect(loadStudy({ ...base, sweep }, options, true)).rejects.toThrow(message);
});
