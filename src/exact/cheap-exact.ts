import type { Metric } from "../model/metrics.js";
import type { Model } from "../model/schema.js";

export interface CheapExact {
  metrics: Partial<Record<Metric, number | null>>;
  distributions?: { orbitSize?: number[]; systemSize?: number[] };
}

/** Exact values to show beside simulated ones, if they cost less than `work`, in rough nanoseconds. */
export function cheapExact(
  _model: Model,
  _options: { work: number; distributions: boolean },
): CheapExact | undefined {
  return undefined;
}
