import type { Precision, Settings } from "../results/results.js";
import type { Measures } from "../stats/estimate.js";

/** The half-width reached, as a multiple of the one wanted: at most 1 when the goal is met. */
export function shortfall(
  { metric, halfWidth, relative }: Precision,
  measures: Measures,
  fixed: Set<string>,
): number {
  const measured = measures[metric];
  if (!measured) return fixed.has(metric) ? 0 : Infinity;
  const { mean, low, high } = measured;
  if (low === null || high === null) return Infinity;
  const reached = Math.max(high - mean, mean - low);
  return reached === 0 ? 0 : reached / (relative ? halfWidth * mean : halfWidth);
}

/** How many replications to have before looking again; `count` itself to stop. */
export function nextTarget(
  count: number,
  measures: Measures,
  { precision, maxReplications }: Settings,
  fixed: Set<string>,
): number {
  const worst = Math.max(0, ...precision.map((goal) => shortfall(goal, measures, fixed)));
  if (worst <= 1) return count;
  // The width falls as 1/√n. Few and well-spaced looks leave little chance to stop on a lucky variance.
  const factor = Math.min(Math.max(1.1 * worst * worst, 1.25), 4);
  return Math.min(Math.ceil(count * factor), maxReplications);
}
