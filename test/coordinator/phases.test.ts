import { expect, test } from "vitest";
import { exponential } from "../support/reference.js";
import { codesOf, expectWithin, SURE, sharedPool, warningOf } from "../support/run.js";

const run = sharedPool();
const bursts = (mean) => ({ bursts: { rates: [0.2, 0.8], means: [mean, mean] } });
const lossSystem = (arrivals) => ({ arrivals, service: exponential(1) });

test("a run that meets few changes of phase says so, with or without a horizon", async () => {
  const model = lossSystem(bursts(5000));
  expect(codesOf(await run(model, { arrivals: 2000, warmup: 0 }))).toContain("few-cycles");
  expect(codesOf(await run(model, { horizon: 100, replications: 20 }))).toContain("few-cycles");
  expect(codesOf(await run(lossSystem(bursts(5)), { arrivals: 2000 }))).toEqual([]);
});

test("a slow phase lengthens the warm-up, and a shorter one is warned of", async () => {
  const model = lossSystem(bursts(2000));
  expect((await run(model, { arrivals: 5000, replications: 2 })).warmup).toBeGreaterThan(2000);
  const hasty = await run(model, { arrivals: 2000, replications: 400, warmup: 10 });
  expect(warningOf(hasty, "short-warm-up").message).toContain("arrivals.bursts is slow");
});

test("a run starts in the stationary phase, and a profile scales the rate", async () => {
  const arrivals = { bursts: { rates: [10, 70], means: [5, 1] }, profile: { step: 1, factors: [1, 3] } };
  const model = { arrivals, service: 1e-9 };
  const { windows } = await run(model, { horizon: 2, window: 1, replications: 4000, confidence: SURE });
  for (const [i, rate] of [20, 60].entries()) expectWithin(windows[i].metrics.throughput, rate);
});

test("copies of a run that splits keep their place in a profile", async () => {
  const arrivals = { rate: 1, profile: { step: 5, factors: [0.2, 1.8] } };
  const model = { arrivals, service: exponential(1), servers: 6 };
  const plain = (await run(model, { arrivals: 50_000 })).metrics.lossProbability;
  const split = await run(model, { rare: "lossProbability", arrivals: 3000, confidence: SURE });
  expectWithin(split.metrics.lossProbability, plain.mean);
});
