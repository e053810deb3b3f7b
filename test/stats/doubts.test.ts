import { expect, test } from "vitest";
import { sweep } from "../../src/index.js";
import { exponential, queue } from "../support/reference.js";
import { codesOf, expectWithin, sharedPool, warningOf } from "../support/run.js";

const run = sharedPool();
const lognormal = (cv) => ({ dist: "lognormal", mean: 1, cv });
const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);

/** The trials in which the interval misses and no warning but that of the exact value names the metric. */
async function silentMisses(model, options, metric, truth, count) {
  const points = await Promise.all(seeds(count).map((seed) => run(model, { ...options, seed })));
  const isWarned = ({ warnings }) =>
    warnings.some(({ code, metrics }) => code !== "contradicts-exact" && metrics?.includes(metric));
  const covers = ({ low, high }) => low <= truth && truth <= (high ?? Infinity);
  return points.filter((point) => !covers(point.metrics[metric]) && !isWarned(point)).length;
}

const rareLongJob = { dist: "discrete", values: [1, 1000], weights: [1e6, 1] };

test.each([
  ["a lognormal tail", queue(0.5, { service: lognormal(10) }), {}, "waitTime", 50.5],
  ["one rare long value", queue(0.5, { service: rareLongJob }), {}, "waitTime", 1.001],
  [
    "a rare long second phase",
    queue(0.5, { service: 1, secondService: { probability: 1e-6, time: 999 } }),
    {},
    "waitTime",
    1.001,
  ],
  ["a wait that is rarely above zero", queue(7, { servers: 19 }), {}, "waitTime", 1.1286e-5],
  ["a high quantile", queue(0.9), { quantiles: [0.999] }, "waitTimeP99.9", 68.02],
  ["ten short runs", queue(0.9), { replications: 10, arrivals: 1000, warmup: 5000 }, "waitTime", 9],
])("%s is covered or warned of", async (_, model, options, metric, truth) => {
  // Of 20 honest 95% intervals, more than three miss once in sixty times.
  expect(await silentMisses(model, { arrivals: 2000, ...options }, metric, truth, 20)).toBeLessThanOrEqual(3);
});

test("a missed tail names the input and a run that would do, and keeps precision from stopping", async () => {
  const model = queue(0.5, { service: rareLongJob });
  const point = await run(model, { arrivals: 1000, precision: { waitTime: "20%" }, maxReplications: 100 });
  expect(warningOf(point, "unseen-tail").message).toMatch(
    /draws of service reached only 50% .*about --arrivals \de\d+ would do/,
  );
  expect(point.replications).toBe(100);
  expect(codesOf(point)).toContain("precision-not-reached");
});

test("an exact value far outside its interval is reported", async () => {
  const point = await run(queue(0.95), { warmup: 0, arrivals: 100 });
  expect(warningOf(point, "contradicts-exact").metrics).toContain("waitTime");
});

test("a mean from one replication has no interval, and a fraction never seen has a bound", async () => {
  const model = queue(0.5, {
    service: 0.001,
    buffer: 0,
    breakdowns: { idleRate: 1e-9, repair: 1 },
    orbit: { retrial: 0.5 },
  });
  const points = await Promise.all(seeds(12).map((seed) => run(model, { arrivals: 60, seed })));
  const lone = points.filter(({ metrics }) => Math.round(60 * 32 * metrics.blockingProbability.mean) === 1);
  expect(lone.length).toBeGreaterThan(0);
  for (const point of lone) {
    expect(point.metrics.orbitWait).toMatchObject({ low: null, high: null });
    expect(warningOf(point, "few-events").metrics).toContain("orbitWait");
  }
  const { high } = points[0].metrics.downFraction;
  expect(high > 0 && high < 0.1).toBe(true);
});

test("a difference that no replication showed is not certain", async () => {
  const { points } = await sweep(queue(0.8), {
    vary: { buffer: [70, 80] },
    baseline: 1,
    arrivals: 2000,
    warmup: 500,
  });
  const { differences, metrics, warnings } = points[1];
  expect(differences.waitTime.mean).toBe(0);
  expectWithin(differences.waitTime, metrics.waitTime.exact - points[0].metrics.waitTime.exact);
  expect(warnings.find(({ of }) => of === "differences")).toMatchObject({
    code: "no-events",
    metrics: expect.arrayContaining(["waitTime"]),
  });
  expect(differences.orbitSize).toEqual({ mean: 0, low: 0, high: 0 });
});

test("a difference that a few replications carry is reported", async () => {
  // The smaller buffer fills about twice in such a run.
  const options = { vary: { buffer: [30, 40] }, baseline: 1, arrivals: 2000, warmup: 500 };
  const codes = [];
  for (const seed of seeds(6)) {
    const { warnings } = (await sweep(queue(0.8), { ...options, seed })).points[1];
    codes.push(
      warnings.find(({ of, metrics }) => of === "differences" && metrics.includes("waitTime"))?.code,
    );
  }
  expect(codes).toContain("few-events");
  expect(codes).not.toContain(undefined);
});

test("a window equal to the horizon has the horizon's intervals", async () => {
  const { metrics, windows } = await run(queue(0.7, { buffer: 3 }), { horizon: 100, window: 100 });
  expect(windows[0].metrics).toEqual(metrics);
});

test("rare events in windows are reported apart from the whole", async () => {
  const arrivals = { interval: exponential(1), profile: { step: 10, factors: [0.15, 2] } };
  const point = await run({ arrivals, service: exponential(1), servers: 3 }, { horizon: 20, window: 10 });
  const about = point.warnings.filter(({ metrics }) => metrics?.includes("lossProbability"));
  expect(about.map(({ of }) => of)).toEqual(["windows"]);
});

test("customers who never leave give a quantile a lower bound only", async () => {
  // Arrivals at 1, 2, …, 99, of which the first 24 are served.
  const model = { arrivals: { interval: 1 }, service: 4, buffer: "unlimited" };
  const point = await run(model, { horizon: 100, replications: 2, quantiles: [0.9] });
  expect(point.unfinished).toBeCloseTo(75 / 99, 12);
  expect(point.metrics.waitTimeP90).toMatchObject({ low: 67, high: null });
  expect(warningOf(point, "unfinished").metrics).toEqual(
    expect.arrayContaining(["serviceTime", "waitTimeP90"]),
  );
});

test("the few who are in service at the horizon leave a quantile its interval", async () => {
  const point = await run(queue(0.5), {
    horizon: 2000,
    replications: 32,
    quantiles: [0.9],
    confidence: 0.999,
  });
  expectWithin(point.metrics.sojournTimeP90, Math.log(10) / 0.5);
  expect(point.metrics.sojournTimeP90.high).not.toBeNull();
  expect(codesOf(point)).not.toContain("unfinished");
});

test.each([1 / 3, 0.3333333333333, 0.333333333333, Math.PI / 10])(
  "a retrial after %d leaves the other times their ties",
  async (retrial) => {
    // Each arrival falls on the end of a service, which comes first.
    const model = {
      arrivals: { interval: { dist: "discrete", values: [0.1, 0.2], weights: [1, 1] } },
      service: 0.1,
      orbit: { retrial },
    };
    const point = await run(model, { arrivals: 100_000, replications: 2 });
    expect(point.metrics.blockingProbability.mean).toBe(0);
  },
);

test("three thirds tie with one", async () => {
  const { metrics } = await run(
    { arrivals: { interval: 1 / 3 }, service: 1, servers: 3 },
    { arrivals: 10_000, replications: 2 },
  );
  expect(metrics.lossProbability.mean).toBe(0);
});
