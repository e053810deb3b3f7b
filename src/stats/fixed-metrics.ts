import { appliesTo, METRICS } from "../model/metrics.js";
import { hasNoRandomness, possibilitiesOf } from "../model/possibilities.js";
import type { Model } from "../model/schema.js";

/**
 * The metrics that chance cannot move, because the model has no way to produce their events. For these a run
 * without events is a certainty; for the others it is only a lack of evidence.
 */
export function fixedMetrics(model: Model): Set<string> {
  if (hasNoRandomness(model)) return new Set(METRICS);
  const possibilities = possibilitiesOf(model);
  return new Set(METRICS.filter((metric) => !appliesTo(metric, possibilities)));
}
