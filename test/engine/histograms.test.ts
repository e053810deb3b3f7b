import { expect, test } from "vitest";
import { BINS } from "../../src/engine/layout.js";
import { simulate } from "../../src/index.js";

const options = { warmup: 0, distributions: true, controls: "off", workers: 1 } as const;
/** One more customer is present after each unit of time. */
const filling = { arrivals: { interval: 1 }, service: 1e7, buffer: "unlimited" } as const;

test("the distribution of a size grows with the system, and starts afresh in each replication", async () => {
  const { points } = await simulate(filling, { ...options, arrivals: 1000, replications: 3 });
  const shares = points[0].distributions?.systemSize ?? [];
  expect(shares).toHaveLength(1000);
  for (const share of shares) expect(share).toBeCloseTo(1 / 1000, 12);
});

test("its last level holds all higher ones, and the point says so", async () => {
  const arrivals = BINS + 99;
  const { points } = await simulate(filling, { ...options, arrivals, replications: 1 });
  const shares = points[0].distributions?.systemSize ?? [];
  expect(shares).toHaveLength(BINS);
  expect(shares[BINS - 1] * arrivals).toBeCloseTo(100, 6);
  expect(points[0].warnings.map(({ code }) => code)).toContain("truncated-distribution");
});
