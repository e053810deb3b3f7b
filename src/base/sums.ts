// Terms are added from the first to the last. Another order would change the last digits of results.

export function sumOf(terms: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < terms.length; i++) sum += terms[i];
  return sum;
}

/** NaN for no values. */
export const meanOf = (values: ArrayLike<number>): number => sumOf(values) / values.length;

/** Adds `factor` times each term to its sum, in place. */
export function addScaled(sums: number[], factor: number, terms: readonly number[]): void {
  for (let i = 0; i < sums.length; i++) sums[i] += factor * terms[i];
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
