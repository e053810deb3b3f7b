import { ALL_METRICS, type AnyMetric, appliesTo, CATALOGUE } from "../model/metrics.js";
import { possibilitiesOf } from "../model/possibilities.js";
import type { Model } from "../model/schema.js";

/** Smaller probabilities vanish in floating point. */
const UNDERFLOW = 1e-300;

/**
 * The metrics that came out as "never" only because their events lie past a cut-off, which is passed with a
 * probability of at most `beyond`. That bounds a probability or a fraction; of the others nothing is known.
 */
export function unresolved(
  model: Model,
  values: Record<string, number | null>,
  beyond = 0,
): { metric: AnyMetric; bound?: number }[] {
  const possibilities = possibilitiesOf(model);
  const bound = Number(`1e${Math.ceil(Math.log10(Math.max(beyond, UNDERFLOW)))}`);
  return ALL_METRICS.flatMap((metric) => {
    const { needs, range } = CATALOGUE[metric];
    const never = values[metric] === range[0] || values[metric] === null;
    if (!never || !needs || !appliesTo(metric, possibilities)) return [];
    if (range[1] === 1) return [{ metric, bound }];
    return beyond > 0 ? [{ metric }] : [];
  });
}
