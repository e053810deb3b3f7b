import { expect, test } from "vitest";
import { RunError, simulate, sweep } from "../../src/index.js";
import { exponential, referenceCases } from "../support/reference.js";
import { codesOf, expectWithin, sharedPool } from "../support/run.js";

const run = sharedPool();
const queue = (load, rest = {}) => ({
  arrivals: { interval: exponential(load) },
  service: exponential(1),
  ...rest,
});

test("a healthy run has no warning, and an impossible event is a certain zero", async () => {
  const point = await run(referenceCases[3].model, { arrivals: 20_000 });
  expect(point.warnings).toEqual([]);
  expect(point.metrics.lossProbability).toEqual({ mean: 0, low: 0, high: 0, exact: 0 });
});

test("an unstable model is announced before it runs, and gets no exact value", async () => {
  const seen = [];
  const { points } = await simulate(queue(1.2, { orbit: { retrial: exponential(1) } }), {
    arrivals: 1000,
    onUnstable: ({ code }) => seen.push(code),
    onProgress: () => seen.push("progress"),
  });
  expect(seen[0]).toBe("unstable");
  expect(codesOf(points[0])).toContain("unstable");
  expect(points[0].metrics.orbitSize.exact).toBeUndefined();
});

test.each([1, 8])(
  "growth that no formula foresees is reported with %i replications",
  async (replications) => {
    // The load is only 0.6, but the orbit's head retries more slowly than customers join it.
    const model = queue(1.2, {
      servers: 2,
      orbit: { retrial: { dist: "uniform", min: 4, max: 6 }, policy: "head", persist: 0.9 },
    });
    expect(codesOf(await run(model, { replications, arrivals: 20_000 }))).toEqual(
      expect.arrayContaining(["never-settles", "growing"]),
    );
  },
);

test("pilots that never settle are reported", async () => {
  expect(codesOf(await run(queue(0.9999, { buffer: "unlimited" }), { arrivals: 1000 }))).toContain(
    "never-settles",
  );
});

test("batches much shorter than the queue's memory are reported", async () => {
  expect(
    codesOf(await run(queue(0.98, { buffer: "unlimited" }), { replications: 1, arrivals: 5000 })),
  ).toContain("correlated-batches");
});

test("an event that was never seen gets a bound above zero, not a certainty", async () => {
  const point = await run(queue(0.5, { buffer: 30 }), { arrivals: 1000 });
  const { mean, high, exact } = point.metrics.lossProbability;
  expect(mean).toBe(0);
  expect(high).toBeGreaterThan(Math.max(exact, 2.9 / 32_000));
  expect(point.warnings.find(({ code }) => code === "no-events").metrics).toContain("lossProbability");
});

test("a handful of events is reported, with an interval that holds", async () => {
  const point = await run(queue(0.5, { buffer: 11 }), { arrivals: 3000 });
  expect(point.warnings.find(({ code }) => code === "few-events").metrics).toContain("lossProbability");
  expectWithin(point.metrics.lossProbability, 0.5 ** 13 / (1 - 0.5 ** 13));
});

test("heavy tails and short cycles are reported", async () => {
  const pareto = queue(0.3, { buffer: "unlimited", service: { dist: "pareto", shape: 2.5, scale: 1 } });
  expect(codesOf(await run(pareto, { arrivals: 1000 }))).toContain("heavy-tail");
  const day = {
    arrivals: { interval: exponential(1), profile: { step: 500, factors: [1, 3] } },
    service: 0.1,
  };
  expect(codesOf(await run(day, { arrivals: 1000 }))).toContain("few-cycles");
});

test.each([{ buffer: "unlimited" }, { orbit: { retrial: exponential(1) } }])(
  "a queue past the memory limit stops the run: %j",
  async (rest) => {
    const attempt = run(queue(1000, rest), { arrivals: 1e9, replications: 1 });
    await expect(attempt).rejects.toThrow(RunError);
    await expect(attempt).rejects.toThrow(/overloaded/);
  },
);

test("a model without randomness gets its exact values, and no false alarm", async () => {
  const point = await run({ arrivals: { interval: 2 }, service: 1 }, { arrivals: 1 });
  expect(point.metrics.busyFraction).toMatchObject({ mean: 0.5, low: 0.5, high: 0.5 });
  expect(point.warnings).toEqual([]);
  expect(codesOf(await run({ arrivals: { interval: 2 }, service: 1 }, { arrivals: 1, warmup: 0 }))).toEqual(
    [],
  );
});

test("a sweep announces each of its unstable points once, in order", async () => {
  const rates = [];
  await sweep(queue(0.5, { buffer: "unlimited" }), {
    vary: { "arrivals.interval.rate": [1.2, 0.5, 1.1, 0.6, 1.3] },
    arrivals: 100,
    replications: 2,
    onUnstable: (_, { parameters }) => rates.push(parameters["arrivals.interval.rate"]),
  });
  expect(rates).toEqual([1.2, 1.1, 1.3]);
});
