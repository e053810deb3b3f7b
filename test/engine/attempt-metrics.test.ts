import { describe, expect, test } from "vitest";
import { binomialInterval } from "../../src/stats/recovery.js";
import { exponential } from "../support/reference.js";
import { codesOf, expectWithin, SURE, sharedPool } from "../support/run.js";

const run = sharedPool();
const mm1 = (rate, rest = {}) => ({
  arrivals: { rate },
  service: exponential(1),
  buffer: "unlimited",
  ...rest,
});
const meansOf = (rows, metric) => rows.map(({ metrics }) => metrics[metric]?.mean ?? null);

/** Three come at time 10, and each takes 4. */
const burst = (rest = {}) => ({ arrivals: { interval: 10, batch: 3 }, service: 4, buffer: 2, ...rest });

test.each([
  ["auto", "lindley"],
  ["heap", "heap"],
])("--orbit %s gives the attempt metrics of M/M/1", async (orbit, engine) => {
  const point = await run(mm1(0.6), { orbit, answerWithin: 2, arrivals: 10_000, confidence: SURE });
  expect(point.engine).toBe(engine);
  expectWithin(point.metrics.delayProbability, 0.6);
  expectWithin(point.metrics.answerTime, 1.5);
  expectWithin(point.metrics.serviceLevel, 1 - 0.6 * Math.exp(-0.8));
});

test("a metric whose option is not given is absent", async () => {
  const { metrics } = await run(mm1(0.5), { arrivals: 100, warmup: 0 });
  expect(Object.keys(metrics).filter((name) => /serviceLevel|recovery|Variance/.test(name))).toEqual([]);
  await expect(run(mm1(0.5), { precision: { serviceLevel: "1%" } })).rejects.toThrow("needs `answerWithin`");
});

describe("with a horizon", () => {
  const options = { horizon: 12, window: 6, replications: 2, answerWithin: 4 };

  test("an attempt counts in the window in which it was made, though its fate comes after the horizon", async () => {
    const point = await run(burst({ patience: 5 }), options);
    expect(meansOf(point.windows, "answerTime")).toEqual([null, 2]);
    expect(meansOf(point.windows, "abandonProbability")).toEqual([null, 1 / 3]);
    expect(meansOf([point], "serviceLevel")).toEqual([2 / 3]);
    expect([point.metrics.lossProbability.mean, point.metrics.throughput.mean, point.unfinished]).toEqual([
      0, 0, 1,
    ]);
  });

  test("a patience of just the time is abandoned within it", async () => {
    const { metrics } = await run(mm1(2, { patience: 0.3 }), {
      horizon: 50,
      answerWithin: 0.3,
      replications: 8,
    });
    expect(metrics.serviceLevelNet.mean).toBe(1);
  });

  test("attempts that are never taken end the run with a warning", async () => {
    const point = await run({ ...mm1(3), discipline: "lifo" }, { horizon: 20, replications: 2 });
    expect(point.warnings.find(({ message }) => /still waiting long after/.test(message)).metrics).toEqual([
      "answerTime",
    ]);
  });

  test("waste counts when the service ends, and server time is the greater of scheduled and busy", async () => {
    const wasteful = await run(burst({ timeout: 3 }), { horizon: 20, window: 5, replications: 2 });
    expect(meansOf(wasteful.windows, "wastedFraction")).toEqual([0, 0, 4 / 5, 4 / 5]);
    expect(meansOf([wasteful], "sojournTime")).toEqual([3]);
    const { metrics } = await run(burst({ servers: { step: 12, counts: [3, 1] } }), {
      horizon: 16,
      replications: 2,
    });
    expect(metrics.busyFraction.mean).toBeCloseTo(12 / (3 * 14 + 2), 12);
  });

  test("recovery is the first instant from a time on with few enough present", async () => {
    const from = async (recoveryFrom, recoverySize?) => {
      const { metrics } = await run(burst(), { horizon: 19, replications: 2, recoveryFrom, recoverySize });
      return [metrics.recoveryProbability.mean, metrics.recoveryTime?.mean];
    };
    expect(await from(11)).toEqual([1, 7]);
    expect(await from(11, 2)).toEqual([1, 3]);
    expect(await from(11, 0)).toEqual([0, undefined]);
    expect(await from(5)).toEqual([1, 0]);
  });

  test("a share of replications has a binomial interval", async () => {
    const { low, high } = binomialInterval(5, 20, 0.95);
    expect([low.toFixed(4), high.toFixed(4)]).toEqual(["0.0866", "0.4910"]);
    const { metrics } = await run(mm1(0.1), { horizon: 99, recoveryFrom: 1, replications: 20 });
    expect(metrics.recoveryProbability).toMatchObject({
      mean: 1,
      high: 1,
      low: expect.closeTo(0.025 ** (1 / 20), 9),
    });
  });

  test("a spike of arrivals comes once", async () => {
    const model = {
      arrivals: { rate: 2, profile: { from: 10, to: 15, factor: 4 } },
      service: 1e-6,
      servers: 9,
    };
    const { windows } = await run(model, { horizon: 50, window: 10, confidence: SURE });
    for (const [i, rate] of [2, 5, 2, 2, 2].entries())
      expectWithin(windows[i].metrics.throughput, rate * (1 - 1e-7));
  });

  test.each([4, 300])("each of %d windows has the quantiles of those who arrived in it", async (count) => {
    const model = {
      arrivals: { rate: 20 },
      servers: 999,
      service: exponential(1),
      serviceProfile: { from: 0, to: 20, factor: 3 },
    };
    const point = await run(model, {
      horizon: 80,
      window: 80 / count,
      replications: 32,
      quantiles: [0.5],
      confidence: SURE,
    });
    const medians = point.windows.map(({ metrics }) => metrics.sojournTimeP50);
    expectWithin(medians[count / 4 - 1], 3 * Math.LN2);
    expectWithin(medians[count / 4], Math.LN2);
  });

  test("customers who are still there make a window's quantile a lower bound", async () => {
    const point = await run(mm1(3), { horizon: 60, window: 20, replications: 32, quantiles: [0.9] });
    const { mean, high } = point.windows[1].metrics.sojournTimeP90;
    expect([mean > 20, high]).toEqual([true, null]);
    expect(point.warnings).toContainEqual(expect.objectContaining({ code: "unfinished", of: "windows" }));
  });
});

describe("under distributions", () => {
  test("the variances are those of M/M/1", async () => {
    const point = await run(mm1(0.5), { distributions: true, arrivals: 50_000, confidence: SURE });
    expectWithin(point.metrics.systemSizeVariance, 2);
    expect(point.metrics.systemSizeVariance.high).toBeLessThan(2.3);
    expect(point.metrics.orbitSizeVariance).toMatchObject({ mean: 0, low: 0, high: 0 });
    expect(point.distributions.attempts).toEqual([0, 1]);
    expect(codesOf(point)).toEqual([]);
  });

  test.each([
    ["memoryless", { retrial: exponential(3), persist: 0.9 }],
    ["memoryless", { retrial: exponential(3), policy: "head" }],
    ["skip-ahead", { retrial: { dist: "uniform", min: 0, max: 0.6 }, maxRetrials: 9 }],
  ])("%s counts a customer's attempts as the heap does", async (engine, orbit) => {
    const model = { arrivals: { rate: 0.5 }, service: exponential(1), orbit };
    const [fast, heap] = await Promise.all(
      ["auto", "heap"].map((method) => run(model, { orbit: method, distributions: true, arrivals: 10_000 })),
    );
    expect(fast.engine).toBe(engine);
    for (let attempts = 1; attempts <= 10; attempts++)
      expect(fast.distributions.attempts[attempts]).toBeCloseTo(heap.distributions.attempts[attempts], 2);
    const mean = fast.distributions.attempts.reduce((sum, share, attempts) => sum + share * attempts, 0);
    expect(mean / fast.metrics.attempts.mean).toBeCloseTo(1, 1);
  });
});
