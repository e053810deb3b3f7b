import tQuantile from "@stdlib/stats/base/dists/t/quantile";

const MOST_KEPT = 1000;

/** By confidence, and then by degrees of freedom. */
const known = new Map<number, number[]>();

/** The Student-t value that a two-sided interval multiplies its standard error by. */
export function student(confidence: number, degrees: number): number {
  let values = known.get(confidence);
  if (!values) {
    if (known.size >= MOST_KEPT) known.clear();
    values = [];
    known.set(confidence, values);
  }
  values[degrees] ??= tQuantile((1 + confidence) / 2, degrees);
  return values[degrees];
}
