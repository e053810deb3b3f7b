import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { exponential } from "../support/reference.js";
import { codesOf, expectWithin, SURE, sharedPool, warningOf } from "../support/run.js";

const run = sharedPool();
const options = { horizon: 1, window: 0.1, replications: 8 };
const spiked = (span) => ({
  arrivals: { rate: 50, profile: { ...span, factor: 3 } },
  service: 0.01,
  serviceProfile: { ...span, factor: 2 },
  buffer: 5,
});

test("any two of from, to and length make the same spike", async () => {
  const { windows } = await run(spiked({ from: 0.1, to: 0.3 }), options);
  expect((await run(spiked({ from: 0.1, length: 0.2 }), options)).windows).toEqual(windows);
  expect((await run(spiked({ to: 0.3, length: 0.2 }), options)).windows).toEqual(windows);
});

test.each([
  [{ from: 1, to: 2, length: 1 }, "exactly two of from, to and length"],
  [{ length: 1 }, "exactly two of from, to and length"],
  [{ to: 1, length: 2 }, "would begin before time 0"],
])("%j is refused", async (span, message) => {
  await expect(run(spiked(span), options)).rejects.toThrow(message);
});

test("recovery that is counted from within a spike is warned of", async () => {
  const model = spiked({ from: 0.1, length: 0.2 });
  const early = await run(model, { ...options, recoveryFrom: 0.2 });
  expect(warningOf(early, "early-recovery").message).toContain("--recovery-from 0.3,");
  expect(codesOf(await run(model, { ...options, recoveryFrom: 0.3 }))).not.toContain("early-recovery");
});

test("the attempt rate follows a spike", async () => {
  const { windows } = await run(spiked({ to: 0.3, length: 0.2 }), {
    ...options,
    replications: 64,
    confidence: SURE,
  });
  for (const [i, rate] of [50, 150, 150, 50].entries()) expectWithin(windows[i].metrics.attemptRate, rate);
});

test("the attempt rate counts retrials", async () => {
  // The mean orbit is 0.5 · (0.5 + 0.5 / 0.5) / (1 − 0.5) = 1.5, and each customer in it retries at rate 0.5.
  const model = { arrivals: { rate: 0.5 }, service: exponential(1), orbit: { retrial: exponential(0.5) } };
  const rate = 0.5 + 0.5 * 1.5;
  expect((await solve(model)).points[0].metrics.attemptRate.exact).toBeCloseTo(rate, 9);
  expectWithin((await run(model, { arrivals: 5000, confidence: SURE })).metrics.attemptRate, rate);
});
