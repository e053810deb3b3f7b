// Measured values in a form short enough for a model file.
import { roundedTo } from "../base/rounding.js";
import { meanOf } from "../base/sums.js";
import type { Distribution } from "../laws/distribution.js";
import { condensed, type Frequencies } from "./frequencies.js";

/** More would not fit into a model file. */
const MOST_LISTED = 10_000;

/** The values, or the means of equal shares of them in order of size. */
export function listedValues(values: Float64Array): number[] {
  if (values.length <= MOST_LISTED) return Array.from(values);
  const sorted = values.toSorted();
  const edge = (i: number): number => Math.round((i * sorted.length) / MOST_LISTED);
  return Array.from({ length: MOST_LISTED }, (_, i) => {
    const share = sorted.subarray(edge(i), edge(i + 1));
    return roundedTo(meanOf(share), 6);
  });
}

export function asDiscrete(sample: Frequencies): Distribution {
  const { values, counts } = condensed(sample);
  const short = (x: number): number => (Number.isInteger(x) ? x : roundedTo(x, 6));
  return { dist: "discrete", values: values.map(short), weights: counts.map(short) };
}
