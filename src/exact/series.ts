import type { Budget } from "./budget.js";

/** Coefficients of a power series; those past the end are zero. */
export type Series = Float64Array;

/** Of a count with these probabilities for 0, 1, 2, … */
export const expectationOf = (distribution: Series | number[]): number =>
  (distribution as number[]).reduce((sum, p, n) => sum + p * n, 0);

export function varianceOf(distribution: Series | number[]): number {
  const mean = expectationOf(distribution);
  return (distribution as number[]).reduce((sum, p, n) => sum + p * (n - mean) ** 2, 0);
}

/** Drops the end that is too small to matter, which keeps products with a light tail cheap. */
export function trimmed(series: Series, negligible = 1e-30): Series {
  let length = series.length;
  while (length > 1 && series[length - 1] <= negligible) length--;
  return series.subarray(0, length);
}

/** The sum of weight · series. */
export function combine(...terms: [weight: number, series: Series][]): Series {
  const sum = new Float64Array(Math.max(0, ...terms.map(([, series]) => series.length)));
  for (const [weight, series] of terms) for (let i = 0; i < series.length; i++) sum[i] += weight * series[i];
  return sum;
}

/** The first `length` coefficients of a · b. */
export function product(a: Series, b: Series, length: number, budget: Budget): Series {
  if (a.length > b.length) return product(b, a, length, budget);
  const result = new Float64Array(Math.max(0, Math.min(length, a.length + b.length - 1)));
  budget.spend(500 + a.length * result.length);
  for (let i = 0; i < a.length; i++) {
    const end = Math.min(b.length, result.length - i);
    for (let j = 0; j < end; j++) result[i + j] += a[i] * b[j];
  }
  return result;
}

/** The first `length` coefficients of outer(inner(z)), by Horner's rule, for an `inner` with no constant term. */
export function compose(outer: Series, inner: Series, length: number, budget: Budget): Series {
  let result: Series = new Float64Array(1);
  for (let k = Math.min(outer.length, length) - 1; k >= 0; k--) {
    result = product(result, inner, length - k, budget);
    result[0] += outer[k];
  }
  return trimmed(result);
}

/** The coefficient of z^n in a · b. */
export function coefficient(a: Series, b: Series, n: number): number {
  let sum = 0;
  for (let j = Math.min(n, a.length - 1); j >= 0; j--) sum += a[j] * b[n - j];
  return sum;
}
