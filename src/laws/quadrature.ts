/** Weighted values that stand for a law: E[f(X)] is the sum of weight · f(value). */
export interface Nodes {
  values: number[];
  weights: number[];
}

/** The trapezoidal rule, whose error falls exponentially for a smooth integrand that vanishes at both ends. */
export function trapezoid(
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
export function stretch(start: number, end: number, step: number, shape: (share: number) => number): Nodes {
  return trapezoid(-30, 30, Math.min(0.5, 1.5 * step), (y) => {
    const [share, rest] = [1 / (1 + Math.exp(-y)), 1 / (1 + Math.exp(y))];
    return [start + (end - start) * share, shape(share) * share * rest];
  });
}

export const evenly = (values: number[]): Nodes => ({ values, weights: values.map(() => 1 / values.length) });
