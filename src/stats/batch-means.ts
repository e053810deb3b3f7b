import { type IntervalMethod, skewedMargins } from "./margins.js";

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

/** Intervals from the batches of one run. Neighbours are joined while there are more than `most` or they look correlated. */
export function batchMargins(confidence: number, most = Infinity): IntervalMethod {
  return (batches) => {
    if (batches.length < 2) return undefined;
    let errors = batches;
    while (errors.length >= 2 * FEWEST_BATCHES && (errors.length > most || serialScore(errors) > 0.84))
      errors = joinPairs(errors);
    return skewedMargins(errors, confidence);
  };
}
