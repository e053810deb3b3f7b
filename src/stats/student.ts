import tQuantile from "@stdlib/stats/base/dists/t/quantile";

const known = new Map<string, number>();

/** The Student-t value that a two-sided interval multiplies its standard error by. */
export function student(confidence: number, degrees: number): number {
  const key = `${confidence} ${degrees}`;
  const value = known.get(key) ?? tQuantile((1 + confidence) / 2, degrees);
  if (known.size > 10_000) known.clear();
  known.set(key, value);
  return value;
}
