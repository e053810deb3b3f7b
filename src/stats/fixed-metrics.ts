import { ALL_METRICS, type AnyMetric, appliesTo } from "../model/metrics.js";
import { hasNoRandomness, possibilitiesOf } from "../model/possibilities.js";
import type { Model } from "../model/schema.js";

/**
 * The metrics that chance cannot move, because the model has no way to produce their events. For these a run
 * without events is a certainty; for the others it is only a lack of evidence.
 */
export function fixedMetrics(model: Model): Set<string> {
  if (hasNoRandomness(model)) return new Set(ALL_METRICS);
  const possible = possibilitiesOf(model);
  const fixed: AnyMetric[] = ALL_METRICS.filter((metric) => !appliesTo(metric, possible));
  if (possible.delay === false) fixed.push("serviceLevel", "serviceLevelNet");
  // A server that always leaves an empty system, and never returns to one, is idle only at the very start.
  const { vacation, breakdowns } = model;
  const leavesSurely = vacation?.repeat && vacation.probability === 1 && !breakdowns;
  if (
    leavesSurely &&
    possible.orbiting === false &&
    !possible.timeouts &&
    !model.collisions &&
    !model.startFailure
  )
    fixed.push("idleFraction", "delayProbability");
  return new Set(fixed);
}
