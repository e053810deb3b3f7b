import type { IntervalMethod } from "./margins.js";
import { standardError } from "./ratio.js";
import { student } from "./student.js";

export const FEWEST_BATCHES = 8;

/** How many batches a run can be cut into, if each is to span ten correlation lengths. */
export function independentBatches(arrivals: number, correlation: number): number {
  return arrivals / (10 * correlation);
}

/** von Neumann's estimate of the correlation between neighbours, in standard deviations of independent data. */
export function serialScore(errors: readonly number[]): number {
  const n = errors.length;
  let squares = 0;
  let steps = 0;
  for (let i = 0; i < n; i++) {
    squares += errors[i] ** 2;
    if (i > 0) steps += (errors[i] - errors[i - 1]) ** 2;
  }
  return n < 3 || squares === 0 ? 0 : (1 - steps / (2 * squares)) * Math.sqrt((n * n - 1) / (n - 2));
}

function joinPairs(errors: readonly number[]): number[] {
  const joined = Array.from({ length: errors.length >> 1 }, (_, i) => errors[2 * i] + errors[2 * i + 1]);
  if (errors.length % 2 === 1) joined[joined.length - 1] += errors[errors.length - 1];
  return joined;
}

/**
 * Intervals from the batches of one run. Neighbours are joined while there are more than `most` or they look correlated.
 * A run that happens to
 * miss the long excursions of a queue has both a low mean and a low variance, so the Student-t quantiles are
 * corrected for skewness as in Willink, "A confidence interval and test for the mean of an asymmetric distribution".
 */
export function batchMargins(confidence: number, most = Infinity): IntervalMethod {
  return (batches) => {
    if (batches.length < 2) return undefined;
    let errors = batches;
    while (errors.length >= 2 * FEWEST_BATCHES && (errors.length > most || serialScore(errors) > 0.84))
      errors = joinPairs(errors);
    const n = errors.length;
    const error = standardError(errors);
    const t = student(confidence, n - 1);
    if (error === 0 || n < FEWEST_BATCHES) return [t * error, t * error];

    const cubes = errors.reduce((sum, term) => sum + (term / error) ** 3, 0);
    const a = (cubes * n * n) / ((n - 1) * (n - 2)) / 6;
    const corrected = (quantile: number): number =>
      Math.abs(a) < 1e-9 ? quantile : (Math.cbrt(1 + 6 * a * (quantile - a)) - 1) / (2 * a);
    return [corrected(t) * error, -corrected(-t) * error];
  };
}
