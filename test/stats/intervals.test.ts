import { expect, test } from "vitest";
import { sweep } from "../../src/index.js";
import { exponential, queue, referenceCases } from "../support/reference.js";
import { codesOf, expectWithin, SURE, sharedPool } from "../support/run.js";

const run = sharedPool();
const halfWidth = ({ mean, low, high }) => Math.max(high - mean, mean - low);

test.each([1, 200])(
  "quantiles of M/M/1 with %i replications: an exact zero, and the true tail",
  async (replications) => {
    const { metrics } = await run(queue(0.4), {
      replications,
      arrivals: 1e6 / replications,
      quantiles: [0.5, 0.9, 0.999],
      confidence: 0.9999,
    });
    expect(metrics.waitTimeP50).toEqual({ mean: 0, low: 0, high: 0 });
    for (const [name, level] of [
      ["P90", 0.9],
      ["P99.9", 0.999],
    ]) {
      expectWithin(metrics[`waitTime${name}`], Math.log(0.4 / (1 - level)) / 0.6);
      expectWithin(metrics[`sojournTime${name}`], -Math.log(1 - level) / 0.6);
    }
    expect(halfWidth(metrics.sojournTimeP90) / metrics.sojournTimeP90.mean).toBeLessThan(0.03);
  },
);

test("a quantile beyond the sample has no upper bound, and says so", async () => {
  const point = await run(queue(0.4), { arrivals: 100, quantiles: [0.99999] });
  expect(point.metrics["waitTimeP99.999"].high).toBeNull();
  expect(point.warnings).toContainEqual(
    expect.objectContaining({ code: "few-events", metrics: expect.arrayContaining(["waitTimeP99.999"]) }),
  );
});

test("distributions sum to 1, have the metric's mean, and lie near the exact ones", async () => {
  const { model } = referenceCases.find(({ name }) => name === "papers/kuki-unreliable");
  const point = await run(model, { arrivals: 10_000, distributions: true });
  for (const size of ["orbitSize", "systemSize"]) {
    expect(point.distributions[size].reduce((a, b) => a + b)).toBeCloseTo(1, 10);
    expect(point.distributions[size].reduce((sum, share, n) => sum + n * share, 0)).toBeCloseTo(
      point.metrics[size].mean,
      8,
    );
    expect(point.kolmogorovDistance[size]).toBeLessThan(0.02);
  }
});

test("the warm-up follows how slowly a model settles", async () => {
  const [light, heavy] = await Promise.all(
    [0.3, 0.97].map((load) => run(queue(load), { arrivals: 1000, replications: 2 })),
  );
  expect(light.warmup).toBeLessThan(600);
  // Three relaxation times, 1 / (1 − √ρ)² each.
  expect(heavy.warmup).toBeGreaterThan(3 * 4378);
});

test("the warm-up removes the long rise of a crowded orbit", async () => {
  const model = {
    arrivals: { interval: exponential(2) },
    service: exponential(1),
    orbit: { retrial: exponential(0.001), persist: 0.5 },
  };
  const [auto, long] = await Promise.all(
    ["auto", 100_000].map((warmup) => run(model, { warmup, arrivals: 1000, confidence: SURE })),
  );
  expect(auto.metrics.orbitSize.high).toBeGreaterThan(long.metrics.orbitSize.low);
  expect(codesOf(auto)).not.toContain("growing");
  expect(codesOf(await run(model, { warmup: 0, arrivals: 1000 }))).toContain("growing");
});

test("precision is reached on every metric named, and easy points stop early", async () => {
  const precision = { waitTime: "2%", busyFraction: 0.002 };
  const { points } = await sweep(queue(0.5), {
    vary: { "arrivals.interval.rate": [0.5, 0.9] },
    precision,
    controls: "off",
    arrivals: 10_000,
  });
  for (const { metrics, warnings } of points) {
    expect(halfWidth(metrics.waitTime)).toBeLessThanOrEqual(0.02 * metrics.waitTime.mean);
    expect(halfWidth(metrics.busyFraction)).toBeLessThanOrEqual(0.002);
    expect(warnings).toEqual([]);
  }
  expect(points[1].replications).toBeGreaterThan(3 * points[0].replications);
});

test("the cap ends a precision that is out of reach, with a warning", async () => {
  const point = await run(queue(0.9), {
    arrivals: 1000,
    precision: { waitTime: "0.01%" },
    maxReplications: 50,
  });
  expect(point.replications).toBe(50);
  expect(codesOf(point)).toContain("precision-not-reached");
});

test("paired differences hold the true difference and are far narrower than either side", async () => {
  const options = {
    vary: { "arrivals.interval.rate": [0.71, 0.7] },
    baseline: "arrivals.interval.rate=0.7",
    warmup: 1000,
    arrivals: 20_000,
    confidence: SURE,
  };
  const { points } = await sweep(queue(0.7), options);
  expect(points[1].differences).toBeUndefined();
  expectWithin(points[0].differences.waitTime, 0.71 / 0.29 - 0.7 / 0.3);
  expect(halfWidth(points[0].differences.waitTime)).toBeLessThan(halfWidth(points[0].metrics.waitTime) / 5);
});

test("windows under a profile match the infinite-server queue", async () => {
  // A silent step, and a peak a hundredth of the cycle long.
  const factors = Array.from({ length: 100 }, (_, i) => (i === 30 ? 200 : i < 30 ? 1 : i < 60 ? 0 : 2));
  const model = {
    arrivals: { interval: exponential(3), profile: { step: 0.05, factors } },
    service: exponential(1),
    servers: 1000,
  };
  const { windows } = await run(model, { horizon: 7.5, window: 0.5, replications: 2000, confidence: SURE });
  expect(windows.map(({ start }) => start)).toEqual(Array.from({ length: 15 }, (_, i) => i / 2));
  // m' = λ(t) − m, solved step by step.
  let size = 0;
  for (const [window, { metrics }] of windows.entries()) {
    let area = 0;
    for (let step = 10 * window; step < 10 * window + 10; step++) {
      const rate = 3 * factors[step % 100];
      const next = rate + (size - rate) * Math.exp(-0.05);
      area += rate * 0.05 - (next - size);
      size = next;
    }
    expectWithin(metrics.systemSize, area / 0.5, `window ${window}`);
    expect(halfWidth(metrics.systemSize)).toBeLessThan(0.8);
  }
  expect(windows[4].metrics.lossProbability).toBeNull();
});
