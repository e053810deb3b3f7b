import fc from "fast-check";
import { expect, test } from "vitest";
import { methodOf } from "../../src/engine/method.js";
import { parseModel } from "../../src/model/parse-model.js";
import {
  anyModel,
  anyTime,
  clientModel,
  continuousTime,
  exponentialTime,
} from "../support/arbitrary-model.js";
import { exponential } from "../support/reference.js";
import { sharedPool } from "../support/run.js";

const run = sharedPool();

/** Both sides start empty and run alike, so they must agree whether or not the model is stable. */
async function expectAgreement(model, options) {
  const [fast, heap] = await Promise.all(
    ["auto", "heap"].map((orbit) => run(model, { ...options, orbit, confidence: 0.9999 })),
  );
  for (const [metric, a] of Object.entries(fast.metrics)) {
    const b = heap.metrics[metric];
    if (!a || !b) continue;
    expect(a.low ?? 0, metric).toBeLessThanOrEqual((b.high ?? Infinity) + 1e-9);
    expect(b.low ?? 0, metric).toBeLessThanOrEqual((a.high ?? Infinity) + 1e-9);
  }
  return fast.engine;
}

test.each([
  ["memoryless", anyModel(continuousTime, exponentialTime)],
  ["skip-ahead", anyModel(continuousTime)],
  ["skip-ahead", anyModel(anyTime)],
])("%s agrees with the heap on random models, quantiles included", async (engine, models) => {
  const engines = [];
  for (const model of fc.sample(models, { seed: 11, numRuns: 25 })) {
    engines.push(
      await expectAgreement(model, { warmup: 0, arrivals: 100, replications: 300, quantiles: [0.5, 0.9] }),
    );
  }
  expect(engines.filter((name) => name === engine).length).toBeGreaterThanOrEqual(5);
});

test.each([
  ["memoryless", clientModel(continuousTime, exponentialTime)],
  ["skip-ahead", clientModel(anyTime)],
])(
  "%s agrees with the heap on random models with time-outs, schedules and vacations",
  async (engine, models) => {
    const suited = models.filter((model) => methodOf(parseModel(model), "auto", false) === engine);
    const options = { horizon: 40, window: 20, replications: 300, quantiles: [0.9], answerWithin: 0.5 };
    for (const model of fc.sample(suited, { seed: 12, numRuns: 12 }))
      expect(await expectAgreement(model, { ...options, distributions: true })).toBe(engine);
  },
);

test.each([
  ["memoryless", exponential(20)],
  ["skip-ahead", { dist: "uniform", min: 0, max: 0.1 }],
])("%s keeps the attempts and the tail of a storm", async (engine, retrial) => {
  const model = { arrivals: { interval: exponential(0.7) }, service: exponential(1), orbit: { retrial } };
  expect(await expectAgreement(model, { warmup: 500, arrivals: 5000, quantiles: [0.5, 0.9, 0.99] })).toBe(
    engine,
  );
});

test("retrials at a rate of 1e12 cost nothing and give the classical queue", async () => {
  const { metrics } = await run({
    arrivals: { interval: exponential(0.5) },
    service: exponential(1),
    orbit: { retrial: exponential(1e12) },
  });
  expect(metrics.waitTime.mean).toBeCloseTo(1, 1);
  expect(metrics.attempts.mean / 1e12).toBeCloseTo(metrics.waitTime.mean, 6);
});

test.each(["auto", "heap"])("--orbit %s keeps short times exact among very long gaps", async (orbit) => {
  const model = { arrivals: { interval: { dist: "exponential", mean: 1e12 } }, service: 0.001 };
  const { metrics } = await run(model, { orbit, arrivals: 10_000, warmup: 1 });
  expect(metrics.serviceTime.mean).toBeCloseTo(0.001, 12);
});
