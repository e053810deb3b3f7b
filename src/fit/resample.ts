// Measured values in a form short enough for a model file.
import type { Distribution } from "../laws/distribution.js";
import { condensed, type Frequencies } from "./frequencies.js";
import { significant } from "./summary.js";

/** More would not fit into a model file. */
const MOST_LISTED = 10_000;

/** The values, or the means of equal shares of them in order of size. */
export function listedValues(values: Float64Array): number[] {
  if (values.length <= MOST_LISTED) return Array.from(values);
  const sorted = values.toSorted();
  const edge = (i: number): number => Math.round((i * sorted.length) / MOST_LISTED);
  return Array.from({ length: MOST_LISTED }, (_, i) => {
    const share = sorted.subarray(edge(i), edge(i + 1));
    return significant(share.reduce((sum, x) => sum + x) / share.length, 6);
  });
}

export function asDiscrete(sample: Frequencies): Distribution {
  const { values, counts } = condensed(sample);
  const short = (x: number): number => (Number.isInteger(x) ? x : significant(x, 6));
  return { dist: "discrete", values: values.map(short), weights: counts.map(short) };
}
