import type { Law } from "./law.js";

/** Weighted values that stand for a law: E[f(X)] is the sum of weight · f(value). */
export interface Nodes {
  values: number[];
  weights: number[];
}

/** The trapezoidal rule, whose error falls exponentially for a smooth integrand that vanishes at both ends. */
function trapezoid(
  from: number,
  to: number,
  step: number,
  at: (y: number) => [value: number, density: number],
): Nodes {
  const nodes: Nodes = { values: [], weights: [] };
  for (let i = 0; from + i * step <= to; i++) {
    const [value, density] = at(from + i * step);
    nodes.values.push(value);
    nodes.weights.push(density * step);
  }
  return nodes;
}

/** The part of a law from `start` to `end`, whose density is `shape` of the share of the way gone. */
function stretch(start: number, end: number, step: number, shape: (share: number) => number): Nodes {
  return trapezoid(-30, 30, Math.min(0.5, 1.5 * step), (y) => {
    const [share, rest] = [1 / (1 + Math.exp(-y)), 1 / (1 + Math.exp(y))];
    return [start + (end - start) * share, shape(share) * share * rest];
  });
}

/** A discrete law's own values, or a quadrature rule whose values differ by about `step` in their logarithm. */
export function nodesOf(law: Law, step = 0.33): Nodes {
  const evenly = (values: number[]): Nodes => ({ values, weights: values.map(() => 1 / values.length) });
  switch (law.kind) {
    case "constant":
      return evenly([law.value]);
    case "empirical":
      return evenly(law.values);
    case "discrete":
      return law;
    case "discreteUniform":
      return evenly(Array.from({ length: nodeCount(law) }, (_, i) => law.min + i));
    case "geometric":
      return trapezoid(1, nodeCount(law), 1, (k) => [k, law.p * Math.exp((k - 1) * Math.log1p(-law.p))]);
    case "uniform":
      return stretch(law.min, law.max, step, () => 1);
    case "triangular": {
      const rising = (law.mode - law.min) / (law.max - law.min);
      const left = stretch(law.min, law.mode, step, (share) => 2 * rising * share);
      const right = stretch(law.max, law.mode, step, (share) => 2 * (1 - rising) * share);
      return { values: left.values.concat(right.values), weights: left.weights.concat(right.weights) };
    }
    case "lognormal":
      return trapezoid(-8, 9 + law.sigma, Math.min(0.6, step / law.sigma), (z) => [
        Math.exp(law.mu + law.sigma * z),
        Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI),
      ]);
    case "weibull":
      return trapezoid(-32, Math.log(45 + 3 / law.shape), Math.min(0.3, step * law.shape), (y) => [
        law.scale * Math.exp(y / law.shape),
        Math.exp(y - Math.exp(y)),
      ]);
    case "pareto":
      // X = scale · exp(E / shape) for an exponential E, and E = exp(y) near 0, y further out.
      return trapezoid(-32, 45, Math.min(0.5, step * law.shape), (y) => {
        const odds = Math.exp(y);
        return [law.scale * (1 + odds) ** (1 / law.shape), odds / (1 + odds) ** 2];
      });
    default:
      throw new Error(`${law.kind} laws have closed forms and no nodes`);
  }
}

/** About how many nodes a law has, known before they are made. */
export function nodeCount(law: Law): number {
  if ("values" in law) return law.values.length;
  if (law.kind === "discreteUniform") return law.max - law.min + 1;
  return law.kind === "geometric" ? Math.ceil(-45 / Math.log1p(-law.p)) : 200;
}
