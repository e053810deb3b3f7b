import { average, type Frequencies } from "./frequencies.js";

export interface Summary {
  count: number;
  mean: number;
  /** Standard deviation over mean; null for one value or a mean of zero. */
  cv: number | null;
  min: number;
  max: number;
  quantiles: Record<"p10" | "p25" | "p50" | "p75" | "p90" | "p99", number>;
}

/** The value of this rank, from 0. */
function ranked({ values, counts }: Frequencies, rank: number): number {
  let [index, upTo] = [0, counts[0]];
  while (upTo <= rank && index < values.length - 1) upTo += counts[++index];
  return values[index];
}

/** Of at least one value. Quantiles interpolate between neighbours. */
export function summary(sample: Frequencies): Summary {
  const count = sample.size;
  const mean = average(sample);
  const squares = count * average(sample, (x) => (x - mean) ** 2);
  const at = (p: number): number => {
    const position = p * (count - 1);
    const low = ranked(sample, Math.floor(position));
    return low + (position % 1) * (ranked(sample, Math.ceil(position)) - low);
  };
  return {
    count,
    mean,
    cv: count > 1 && mean > 0 ? Math.sqrt(squares / (count - 1)) / mean : null,
    min: at(0),
    max: at(1),
    quantiles: { p10: at(0.1), p25: at(0.25), p50: at(0.5), p75: at(0.75), p90: at(0.9), p99: at(0.99) },
  };
}
