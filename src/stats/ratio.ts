import { sumOf } from "../base/sums.js";

/**
 * An estimate and its first-order error terms, one per replication or batch. The terms sum to zero, and their
 * spread gives the standard error. Subtracting two estimates' terms gives those of their paired difference.
 */
export interface Linearised {
  mean: number;
  errors: number[];
}

/**
 * Σx / Σy by the delta method; null if Σy is zero. Unlike the mean of each unit's own ratio, it converges on
 * the true value however short the units are.
 */
export function ratioOf(xs: readonly number[], ys: readonly number[]): Linearised | null {
  const bottom = sumOf(ys);
  if (!(bottom > 0)) return null;
  const mean = sumOf(xs) / bottom;
  const errors: number[] = [];
  for (let i = 0; i < xs.length; i++) errors.push((xs[i] - mean * ys[i]) / bottom);
  return { mean, errors };
}

export function ratioOfSums<Unit>(
  units: readonly Unit[],
  x: (unit: Unit) => number,
  y: (unit: Unit) => number,
): Linearised | null {
  return ratioOf(
    units.map((unit) => x(unit)),
    units.map((unit) => y(unit)),
  );
}

export function standardError(errors: readonly number[]): number {
  let squares = 0;
  for (let i = 0; i < errors.length; i++) squares += errors[i] * errors[i];
  return Math.sqrt((squares * errors.length) / (errors.length - 1));
}

/** a − b. Units that only one of them has count as independent. */
export function difference(a: Linearised, b: Linearised): Linearised {
  const length = Math.max(a.errors.length, b.errors.length);
  return {
    mean: a.mean - b.mean,
    errors: Array.from({ length }, (_, i) => (a.errors[i] ?? 0) - (b.errors[i] ?? 0)),
  };
}
