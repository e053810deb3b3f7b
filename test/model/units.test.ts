import fc from "fast-check";
import { expect, test } from "vitest";
import { simulate } from "../../src/api/simulate.js";
import { UnitReader } from "../../src/base/unit-reader.js";
import { lawOf } from "../../src/laws/distribution.js";
import { moment } from "../../src/laws/law.js";
import { loadStudy, modelAt } from "../../src/model/study.js";
import { settingsOf } from "../../src/results/settings.js";
import { anyModel, anyTime } from "../support/arbitrary-model.js";

const SECONDS = { ms: 0.001, s: 1, min: 60, h: 3600, d: 86_400 };
const TIMES = "interval service time patience retrial repair mean min mode max values".split(" ");
const CHANCES = "probability join persist feedback networkBlocking p".split(" ");
const decimal = (value) => Number(value.toPrecision(13));

/** A model whose bare numbers are in `unit`, spelt in units that are no larger. It knows the keys by name, not by schema. */
function spelt(value, key, unit, pick) {
  if (key === "batch" || key === "maxRetrials") return value;
  if (Array.isArray(value)) return value.map((item) => spelt(item, key, unit, pick));
  if (typeof value === "object")
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, spelt(item, name, unit, pick)]),
    );
  if (typeof value !== "number") return value;
  const other = pick(Object.keys(SECONDS).filter((name) => SECONDS[name] <= SECONDS[unit]));
  const inOther = (time) => decimal((time * SECONDS[unit]) / SECONDS[other]);
  if (TIMES.includes(key)) return `${inOther(value)}${pick(["", " "])}${other}`;
  if (/rate$/i.test(key)) return `${decimal(3 * value)}/${inOther(3)}${other}`;
  return CHANCES.includes(key) ? pick([`${decimal(100 * value)}%`, `${decimal(30 * value)}/30`]) : value;
}

const twins = fc
  .tuple(anyModel(anyTime), fc.constantFrom(...Object.keys(SECONDS)), fc.infiniteStream(fc.nat()))
  .map(([model, timeUnit, choices]) => {
    const pick = (list) => list[choices.next().value % list.length];
    return { bare: model, withUnits: { ...spelt(model, "", timeUnit, pick), timeUnit } };
  });

const load = async (model, options = {}) => modelAt(await loadStudy(model, options, false), 0);

test("a model with units is its bare twin", async () => {
  const same = fc.asyncProperty(twins, async ({ bare, withUnits }) => {
    expect(await load(withUnits)).toEqual({ ...(await load(bare)), timeUnit: withUnits.timeUnit });
  });
  await fc.assert(same, { seed: 1, numRuns: 200 });
});

test("and gives the very same results", async () => {
  const options = { replications: 2, workers: 1 };
  const same = fc.asyncProperty(twins, async ({ bare, withUnits }) => {
    const horizon = `${decimal(50 * SECONDS[withUnits.timeUnit])}s`;
    const { points } = await simulate(withUnits, { ...options, horizon });
    expect(points).toEqual((await simulate(bare, { ...options, horizon: 50 })).points);
  });
  await fc.assert(same, { seed: 2, numRuns: 6 });
});

const minutes = {
  timeUnit: "min",
  arrivals: { rate: "120/h" },
  service: { dist: "gamma", mean: "90s", sd: 1 },
};
const seconds = { arrivals: { rate: "6/min" }, service: "2s" };
const bare = { arrivals: { rate: 0.1 }, service: 2 };

test("the unit is the written one, else seconds, and absent from a bare model", async () => {
  expect(await load(minutes)).toMatchObject({
    timeUnit: "min",
    arrivals: { interval: { rate: 2 } },
    service: { mean: 1.5 },
  });
  expect(await load(seconds)).toEqual({ ...(await load(bare)), timeUnit: "s" });
  expect(await load({ ...bare, feedback: "10%", patience: "1/3" })).not.toHaveProperty("timeUnit");
});

test("zeros, counts and plain numbers are not ambiguous", async () => {
  const arrivals = { rate: "1/s", batch: { dist: "geometric", mean: 2 } };
  const orbit = {
    retrial: { dist: "uniform", min: 0, max: "50ms" },
    maxRetrials: 3,
    backoff: { factor: 2, limit: 8 },
  };
  expect(await load({ ...seconds, arrivals, orbit })).toMatchObject({ arrivals: { batch: { mean: 2 } } });
});

test.each([
  [{ patience: 3 }, /^patience is 3 without a unit, which is ambiguous beside "6\/min" in arrivals.rate/],
  [{ patience: "1/3" }, /ambiguous/],
  [{ breakdowns: { idleRate: 0.1, repair: "1s" } }, /idleRate is 0.1 without a unit/],
  [{ service: { dist: "empirical", values: [0, "1s", 2] } }, /values\[2\] is 2 without a unit/],
  [{ service: { dist: "lognormal", mu: 0, sigma: 1 } }, /service.mu is 0 .*ambiguous.*timeUnit/],
  [{ service: { dist: "geometric", p: "50%" } }, /service.p is 0.5 .*ambiguous/],
  [{ service: { dist: "lognormal", mu: "1s", sigma: 1 } }, /mu is "1s"; that is a time/],
  [
    { service: { dist: "discreteUniform", min: "1s", max: "1500ms" } },
    /"1500ms", or 1.5; it must be a whole/,
  ],
  [{ service: "100/h" }, /that is a rate.*\{dist: exponential, rate: 100\/h\}/],
  [{ service: "80%" }, /that is a percentage, and it must be a time/],
  [{ service: "2 weeks" }, /the units are ms, s, min, h and d/],
  [{ service: "1,5s" }, /decimals with a point/],
  [{ arrivals: { rate: "1/s", batch: "2s" } }, /batch is "2s".*a count/],
  [{ arrivals: { rate: "1/s", interval: "1s" } }, /^arrivals.rate is short for.*keep one of the two$/],
  [{ arrivals: { rate: "0/s" } }, /^arrivals.rate is "0\/s", or 0; it must be a positive/],
  [
    { service: { dist: "hyperexponential", mean: "2s", sd: "1s" } },
    /sd must be from 1 to 100 times the mean/,
  ],
])("refuses %j", (change, message) => expect(load({ ...seconds, ...change })).rejects.toThrow(message));

test("whole-valued times step in the model's unit, and a note says so where another is written", async () => {
  const notes = [];
  const service = { dist: "discreteUniform", min: "1min", max: "2min" };
  const model = await load({ ...seconds, service }, { onNote: (note) => notes.push(note) });
  expect([model.service, notes]).toEqual([
    { ...service, min: 60, max: 120 },
    [expect.stringMatching(/1 s apart/)],
  ]);
});

test.each(["gamma", "weibull", "pareto", "lognormal", "hyperexponential"])(
  "%s takes sd beside mean",
  (dist) => {
    const law = lawOf({ dist, mean: 2, sd: 3 });
    expect(law).toEqual(lawOf({ dist, mean: 2, cv: 1.5 }));
    expect(moment(law, 2)).toBeCloseTo(13, 8);
  },
);

test.each([
  { dist: "constant", value: 3 },
  { dist: "deterministic", value: 3 },
  { dist: "constant", mean: 3 },
])("%j is the number", async (service) =>
  expect(lawOf((await load({ ...bare, service })).service)).toEqual(lawOf(3)),
);

test.each([
  ["service.mean", "20s:1min:20s", [1 / 3, 2 / 3, 1]],
  ["service.mean", "1h:3h", [60, 120, 180]],
  ["service.mean", "30s, 2, 1/4", [0.5, 2, 0.25]],
  ["service.mean", "log:6s:10min:3", [0.1, 1, 10]],
  ["arrivals.rate", "60/h:2/min:30/h", [1, 1.5, 2]],
  ["arrivals.interval.rate", ["60/h", 3], [1, 3]],
  ["feedback", "0%:30%:10%", [0, 0.1, 0.2, 0.3]],
  ["patience", "{dist: exponential, mean: 30s}", [{ dist: "exponential", mean: 0.5 }]],
])("the axis %s=%s is in the model's unit", async (path, axis, values) => {
  const study = await loadStudy(minutes, { vary: { [path]: axis } }, true);
  expect(study.points.map(({ parameters }) => parameters[path])).toEqual(values);
});

test("scenarios, the baseline and set take units, and either name of the rate", async () => {
  const sweep = {
    vary: { "arrivals.interval.rate": [9] },
    scenarios: [{ patience: "30s" }, { patience: "1h" }],
  };
  const options = { vary: { "arrivals.rate": "60/h,180/h" }, set: { "service.cv": "50%" } };
  const baseline = "patience=60min, arrivals.interval.rate=3/min";
  const study = await loadStudy({ ...minutes, sweep }, { ...options, baseline }, true);
  const { arrivals, service, patience } = modelAt(study, 3);
  expect([study.baseline, arrivals.interval.rate, patience]).toEqual([3, 3, 60]);
  expect(service).toEqual({ dist: "gamma", mean: 1.5, cv: 0.5 });
});

test.each([
  [seconds, { vary: { service: "1:3" } }, /service is 1 without a unit/],
  [bare, { scenarios: [{ patience: "1s" }] }, /arrivals.rate is 0.1 without a unit/],
  [minutes, { vary: { "service.mean": "1min:100/h:1s" } }, /"100\/h"; that is a rate/],
  [minutes, { vary: { "service.mean": "30s:2min" } }, /needs a step/],
  [minutes, { vary: { timeUnit: "s,min" } }, /cannot differ between points/],
  [{ arrivals: { interval: 2 }, service: 1 }, { vary: { "arrivals.rate": "1,2" } }, /arrivals.interval is 2/],
  [bare, { vary: { "arrivals.rate": "1", "arrivals.interval.mean": "1" } }, /keep one of the two/],
])("refuses to sweep %j with %j", (model, options, message) =>
  expect(loadStudy(model, options, true)).rejects.toThrow(message),
);

async function settings(model, options) {
  const units = new UnitReader();
  await loadStudy(model, {}, false, units);
  return settingsOf(options, units);
}

test("options are read in the model's unit", async () => {
  const precision = {
    waitTime: "3s",
    waitTimeP99: "1h",
    throughput: "6/h",
    lossProbability: "1/200",
    attempts: "2%",
  };
  const got = await settings(minutes, {
    horizon: "8h",
    window: 30,
    confidence: "99%",
    quantiles: ["99%", "1/2"],
    precision,
  });
  expect(got).toMatchObject({ horizon: 480, window: 30, confidence: 0.99, quantiles: [0.5, 0.99] });
  expect(got.precision.map(({ halfWidth }) => halfWidth)).toEqual([0.05, 60, 0.1, 0.005, 0.02]);
});

test.each([
  [seconds, { horizon: 100 }, /`horizon` is 100 without a unit/],
  [seconds, { precision: { waitTime: 0.5 } }, /ambiguous/],
  [bare, { horizon: "1h" }, /ambiguous beside "1h" in `horizon`/],
  [minutes, { precision: { orbitSize: "1s" } }, /in the metric's unit/],
  [minutes, { warmup: "1h" }, /a count, without a unit/],
])("with %j refuses the options %j", (model, options, message) =>
  expect(settings(model, options)).rejects.toThrow(message),
);
