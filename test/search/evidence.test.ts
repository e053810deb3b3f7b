import { expect, test } from "vitest";
import { simulatedEvidence } from "../../src/search/value/evidence.js";

const estimate = { mean: 5, low: 4, high: 6, errors: [] };

test.each([
  ["waitTime", "<=", 1, "short-warm-up", "fails"],
  ["waitTime", "<=", 9, "short-warm-up", "undecided"],
  ["waitTime", "<=", 1, "contradicts-exact", "undecided"],
  ["throughput", ">=", 9, "metastable", "fails"],
  ["throughput", ">=", 9, "short-warm-up", "undecided"],
])("%s %s %s, estimated at 5 under %s, is judged: %s", (metric, relation, limit, code, verdict) => {
  const point = { metrics: {}, warnings: [{ code, message: "" }] };
  expect(simulatedEvidence({ metric, relation, limit }, estimate, point, false).verdict).toBe(verdict);
});
