import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { exponential } from "../support/reference.js";

async function metricsOf(rest) {
  const model = { arrivals: { interval: exponential(1) }, service: exponential(1), servers: 2, ...rest };
  return (await solve(model)).points[0].metrics;
}

/** Of M/M/2 at load 1/2, with so many waiting places. */
const trueLoss = (buffer) => 0.5 ** (buffer + 1) / (3 - 0.5 ** (buffer + 1));

test("a limit that is within reach gives its tiny loss", async () => {
  const { lossProbability } = await metricsOf({ buffer: 50 });
  expect(lossProbability.exact / trueLoss(50)).toBeCloseTo(1, 6);
  expect(lossProbability.upperBound).toBeUndefined();
});

test.each([
  ["past the cut-off of a chain", { buffer: 900 }, trueLoss(900)],
  ["past the cut-off of a formula", { servers: 1, service: 0.5, buffer: 1e9 }, 0],
  ["too small for floating point", { servers: 300 }, 0],
])("a loss %s is a bound, not zero", async (_, rest, truth) => {
  const { lossProbability } = await metricsOf(rest);
  expect(lossProbability.upperBound).toBe(true);
  expect(lossProbability.exact).toBeGreaterThan(truth);
  expect(lossProbability.exact).toBeLessThan(1e-7);
});

test("an orbit behind the cut-off has no size of zero, and a loss that cannot happen is zero", async () => {
  const metrics = await metricsOf({ buffer: 900, orbit: { retrial: exponential(1) } });
  expect(metrics.orbitSize).toBeUndefined();
  expect(metrics.lossProbability).toEqual({ exact: 0 });
});
