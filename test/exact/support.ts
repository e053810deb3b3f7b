import { expect } from "vitest";
import { solve } from "../../src/api/solve.js";
import { Budget } from "../../src/exact/budget.js";
import { markovChain } from "../../src/exact/chain/markov-chain.js";
import { essentials } from "../../src/exact/essentials.js";
import { metricsOf } from "../../src/exact/metrics-of.js";
import { parseModel } from "../../src/model/parse-model.js";
import { exponential } from "../support/reference.js";

export const poisson = (rate, more = {}) => ({ interval: exponential(rate), ...more });
export const retrying = (rate, more = {}) => ({ retrial: exponential(rate), ...more });
export const erlang = (k, mean) => ({ dist: "erlang", k, mean });
export const sum = (terms) => terms.reduce((total, term) => total + term, 0);
export const meanOf = (distribution) => sum(distribution.map((p, n) => p * n));

/** The one point of `solve`, with its metrics as plain numbers in `values`. */
export async function solved(model, options = {}) {
  const [point] = (await solve(model, options)).points;
  const values = Object.fromEntries(
    Object.entries(point.metrics).map(([name, value]) => [name, value?.exact ?? null]),
  );
  return { ...point, values };
}

/** The Markov chain's answer, even where formulas apply. */
export function byChain(model) {
  const system = essentials(parseModel(model));
  expect(markovChain.misfits(system)).toEqual([]);
  const solution = markovChain.solve(system, new Budget(1e10));
  return { values: metricsOf(system, solution), distributions: solution.distributions() };
}

export function expectClose(actual, expected, tolerance, floor = 1e-12) {
  for (const [name, value] of Object.entries<number>(expected)) {
    if (value === null) expect(actual[name], name).toBeNull();
    else
      expect(Math.abs(actual[name] - value), `${name}: ${actual[name]} for ${value}`).toBeLessThanOrEqual(
        tolerance * value + floor,
      );
  }
}

/** The largest difference between two distributions at any level. */
export function gap(a, b) {
  return (a.length > b.length ? a : b).reduce(
    (most, _, n) => Math.max(most, Math.abs((a[n] ?? 0) - (b[n] ?? 0))),
    0,
  );
}
