export interface Summary {
  count: number;
  mean: number;
  /** Standard deviation over mean; null for one value or a mean of zero. */
  cv: number | null;
  min: number;
  max: number;
  quantiles: Record<"p10" | "p25" | "p50" | "p75" | "p90" | "p99", number>;
}

export const significant = (x: number, digits: number): number => Number(x.toPrecision(digits));

/** Of at least one value, in ascending order. Quantiles interpolate between neighbours. */
export function summary(sorted: Float64Array): Summary {
  const count = sorted.length;
  let [sum, squares] = [0, 0];
  for (let i = 0; i < count; i++) sum += sorted[i];
  const mean = sum / count;
  for (let i = 0; i < count; i++) squares += (sorted[i] - mean) ** 2;
  const at = (p: number): number => {
    const position = p * (count - 1);
    const low = sorted[Math.floor(position)];
    return low + (position % 1) * (sorted[Math.ceil(position)] - low);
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
