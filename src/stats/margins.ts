import { standardError } from "./ratio.js";
import { student } from "./student.js";

/** How far an interval reaches below and above its estimate. */
export type Margins = [below: number, above: number];

/** Margins from error terms; undefined if there are too few to tell. */
export type IntervalMethod = (errors: readonly number[]) => Margins | undefined;

/** Fewer units say nothing about skewness. */
const FEWEST_FOR_SKEW = 8;

/**
 * A run that happens to miss the long excursions of a queue has both a low mean and a low variance. So the Student-t
 * quantiles are corrected as in Willink, "A confidence interval and test for the mean of an asymmetric distribution".
 */
export function skewedMargins(errors: readonly number[], confidence: number): Margins {
  const n = errors.length;
  const error = standardError(errors);
  const t = student(confidence, n - 1);
  if (error === 0 || n < FEWEST_FOR_SKEW) return [t * error, t * error];

  const cubes = errors.reduce((sum, term) => sum + (term / error) ** 3, 0);
  const a = (cubes * n * n) / ((n - 1) * (n - 2)) / 6;
  const corrected = (quantile: number): number =>
    Math.abs(a) < 1e-9 ? quantile : (Math.cbrt(1 + 6 * a * (quantile - a)) - 1) / (2 * a);
  return [corrected(t) * error, -corrected(-t) * error];
}

/** Student-t, for independent units. */
export function studentMargins(confidence: number): IntervalMethod {
  return (errors) => {
    if (errors.length < 2) return undefined;
    const half = student(confidence, errors.length - 1) * standardError(errors);
    return [half, half];
  };
}

/** For independent replications. */
export function replicationMargins(confidence: number): IntervalMethod {
  return (errors) => (errors.length < 2 ? undefined : skewedMargins(errors, confidence));
}
