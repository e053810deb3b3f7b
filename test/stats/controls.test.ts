import fc from "fast-check";
import { expect, test } from "vitest";
import { methodOf } from "../../src/engine/method.js";
import { replicate } from "../../src/engine/replicate.js";
import { Setup } from "../../src/engine/setup.js";
import { sweep } from "../../src/index.js";
import { parseModel } from "../../src/model/parse-model.js";
import { LeastSquares } from "../../src/stats/controls/least-squares.js";
import { anyModel, anyTime, continuousTime, coreModel, exponentialTime } from "../support/arbitrary-model.js";
import { exponential, queue } from "../support/reference.js";
import { expectWithin, SURE, sharedPool } from "../support/run.js";

const run = sharedPool();
const width = ({ low, high }) => high - low;
const classic = queue(0.8, { buffer: 0, orbit: { retrial: exponential(0.5) } });
const both = (model, options) =>
  Promise.all(["auto", "off"].map((controls) => run(model, { ...options, controls })));

function controlsOf(written, orbit, schedule, count, recording?) {
  const model = parseModel(written);
  const setup = new Setup(model, methodOf(model, orbit, !recording && !schedule.windowEnds), "xoshiro256", {
    watch: "all",
  });
  return Array.from(
    { length: count },
    (_, replication) =>
      replicate(
        setup,
        { seed: 5, replication, pilot: false },
        { batches: 2, keepBatches: false, ...schedule },
        recording,
      ).controls?.sums.flat() ?? [],
  );
}

/** The largest distance of a control's mean from zero, in standard errors, among the controls that are often in play. */
function worstScore(rows) {
  const scores = rows[0].map((_, i) => {
    const values = rows.map((row) => row[i]).filter((value) => value !== 0);
    return values.length < 100 ? 0 : Math.abs(values.reduce((a, b) => a + b)) / Math.hypot(...values);
  });
  return Math.max(0, ...scores);
}

test("every control has mean zero, in any model and by any method", () => {
  const models = fc.oneof(anyModel(anyTime), anyModel(continuousTime, exponentialTime), coreModel(anyTime));
  const property = fc.property(models, fc.constantFrom("auto", "heap"), (model, orbit) => {
    expect(worstScore(controlsOf(model, orbit, { warmup: 0, arrivals: 60 }, 300))).toBeLessThan(5);
  });
  fc.assert(property, { seed: 21, numRuns: 50 });
});

test.each([
  ["the steady terms of Lindley's recursion", queue(0.7), { warmup: 300, arrivals: 50 }],
  ["the steady terms of an orbit", classic, { warmup: 1000, arrivals: 50 }],
  [
    "windows under a profile",
    { ...classic, arrivals: { interval: exponential(1), profile: { step: 10, factors: [2, 0, 0.4] } } },
    { windowEnds: [15, 40] },
  ],
])("so have %s", (_, model, schedule) => {
  const rows = controlsOf(model, "auto", schedule, 2000);
  expect(rows[0].length).toBeGreaterThanOrEqual(13);
  expect(worstScore(rows)).toBeLessThan(4);
});

test("the counting loop marks its draws as the general loop does", () => {
  const property = fc.property(coreModel(continuousTime), (model) => {
    const [[counted], [general]] = [undefined, { sizes: true }].map((recording) =>
      controlsOf({ ...model, servers: 2 }, "auto", { warmup: 10, arrivals: 300 }, 1, recording),
    );
    expect(counted).toEqual(general.map((value) => expect.closeTo(value, 6)));
  });
  fc.assert(property, { seed: 22, numRuns: 100 });
});

test("on random models auto agrees with off and with the exact values, and is never noticeably wider", async () => {
  let [narrowed, exact] = [0, 0];
  for (const written of fc.sample(fc.oneof(anyModel(exponentialTime), coreModel(continuousTime)), {
    seed: 23,
    numRuns: 30,
  })) {
    // A bounded orbit and buffer keep every model stable.
    const model = {
      ...written,
      priority: undefined,
      collisions: false,
      buffer: Math.min(Number(written.buffer) || 0, 3),
      orbit: written.orbit && { ...written.orbit, capacity: 6 },
    };
    const [auto, off] = await both(model, { arrivals: 2000, confidence: SURE });
    for (const [metric, value] of Object.entries(auto.metrics)) {
      if (!value?.gain) continue;
      const label = `${metric} of ${JSON.stringify(model)}`;
      expectWithin(off.metrics[metric], value.mean, label);
      expect(width(value), label).toBeLessThanOrEqual(1.1 * width(off.metrics[metric]));
      if (value.exact !== undefined) expectWithin(value, value.exact, label);
      narrowed += Number(value.gain > 2);
      exact += Number(value.exact !== undefined);
    }
  }
  expect(Math.min(narrowed, exact)).toBeGreaterThan(100);
});

test.each([
  ["lindley", queue(0.9), {}, 100],
  ["memoryless", classic, {}, 20],
  ["heap", classic, { orbit: "heap" }, 5],
  ["skip-ahead", { ...classic, orbit: { retrial: { dist: "uniform", min: 0, max: 4 } } }, {}, 10],
  ["memoryless", classic, { replications: 1, arrivals: 300_000 }, 10],
])("%s gains from controls, and says how much", async (engine, model, options, least) => {
  const [auto, off] = await both(model, { arrivals: 10_000, ...options });
  expect(auto.engine).toBe(engine);
  expect(auto.metrics.waitTime.gain).toBeGreaterThan(least);
  expect(width(auto.metrics.waitTime)).toBeLessThan((1.3 * width(off.metrics.waitTime)) / Math.sqrt(least));
  expect(off.metrics.waitTime.gain).toBeUndefined();
});

test("identities survive, also beside a sum that is too rare to adjust", async () => {
  const model = { ...classic, servers: 2, buffer: 1, breakdowns: { idleRate: 1e-4, repair: 0.1 } };
  const { metrics, distributions } = await run(model, { arrivals: 5000, distributions: true });
  const mean = (metric) => metrics[metric].mean;
  expect(metrics.systemSize.gain).toBeGreaterThan(5);
  expect(mean("idleFraction") + mean("busyFraction") + mean("downFraction")).toBeCloseTo(1, 12);
  expect(mean("queueLength") + mean("orbitSize") + 2 * mean("busyFraction")).toBeCloseTo(
    mean("systemSize"),
    10,
  );
  expect(mean("systemSize") / mean("sojournTime")).toBeCloseTo(
    (mean("queueLength") + mean("orbitSize")) / mean("waitTime"),
    10,
  );
  expect(distributions.systemSize.reduce((sum, share, n) => sum + n * share, 0)).toBeCloseTo(
    mean("systemSize"),
    10,
  );
  expect(distributions.systemSize[0]).toBeCloseTo(mean("emptyFraction"), 12);
});

test.each([
  ["few replications", classic, { replications: 4 }],
  ["a missing moment", queue(0.3, { service: { dist: "pareto", shape: 3, scale: 1 } }), {}],
  ["no steady state", queue(1.1), {}],
])("with %s they are not used", async (_, model, options) => {
  const [auto, off] = await both(model, { arrivals: 3000, ...options });
  expect(Object.values(auto.metrics).filter((value) => value?.gain)).toEqual([]);
  expect(auto.metrics.waitTime.high).toBeCloseTo(off.metrics.waitTime.high, 8);
});

test("windows gain from them, and still add up to the whole", async () => {
  const { metrics, windows } = await run(queue(20, { servers: 100 }), {
    horizon: 40,
    window: 10,
    confidence: SURE,
  });
  for (const [i, window] of windows.entries()) {
    expect(window.metrics.systemSize.gain).toBeGreaterThan(2);
    expectWithin(window.metrics.systemSize, 20 - 2 * (Math.exp(-10 * i) - Math.exp(-10 * i - 10)));
  }
  expect(windows.reduce((sum, window) => sum + window.metrics.systemSize.mean / 4, 0)).toBeCloseTo(
    metrics.systemSize.mean,
    10,
  );
});

test("they narrow a paired difference too", async () => {
  const options = {
    vary: { "arrivals.interval.rate": [0.7, 0.8] },
    baseline: 1,
    arrivals: 5000,
    confidence: SURE,
  };
  const [auto, off] = await Promise.all(
    ["auto", "off"].map(async (controls) => (await sweep(queue(0.7), { ...options, controls })).points),
  );
  const { waitTime } = auto[1].differences;
  expectWithin(waitTime, 4 - 0.7 / 0.3);
  expect(waitTime.mean).toBe(auto[1].metrics.waitTime.mean - auto[0].metrics.waitTime.mean);
  expect(width(waitTime)).toBeLessThan(width(off[1].differences.waitTime) / 4);
});

test("where the plain run saw few excursions, skewness only lengthens their interval", async () => {
  const [auto, off] = await both(queue(0.99), { arrivals: 20_000, warmup: 100_000 });
  expect(off.warnings.find(({ code }) => code === "few-events")?.metrics).toContain("waitTime");
  const { mean, low, high, gain } = auto.metrics.waitTime;
  const plain = off.metrics.waitTime;
  // The plain interval is shortened below and lengthened above, so Student's reach lies between its two.
  const reach = (mean - low) * Math.sqrt(gain);
  expect(reach).toBeGreaterThan(1.1 * (plain.mean - plain.low));
  expect(high - mean).toBeGreaterThan(mean - low);
});

test("least squares pass over a variable that repeats another", () => {
  const columns = [
    [1, 0, 1],
    [2, 0, 2],
    [0, 1, 1],
  ];
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const fit = new LeastSquares(
    3,
    (i, j) => dot(columns[i], columns[j]),
    () => true,
  );
  const responses = [
    [3, -2, 1],
    [1, 5, 6],
  ];
  expect(fit.solve(columns.map((column) => responses.map((response) => dot(column, response))))).toEqual([
    [expect.closeTo(3, 12), expect.closeTo(1, 12)],
    [0, 0],
    [expect.closeTo(-2, 12), expect.closeTo(5, 12)],
  ]);
});
