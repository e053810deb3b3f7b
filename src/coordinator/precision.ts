import type { Precision, Settings } from "../results/results.js";
import type { Analysis } from "./analysis.js";

/** A sample that has missed a tail looks more precise than it is. It counts as this far from any goal. */
const MISSED_TAIL = 1.35;

/** The half-width reached, as a multiple of the one wanted: at most 1 when the goal is met. */
export function shortfall({ metric, halfWidth, relative }: Precision, { measures, fixed }: Analysis): number {
  const measured = measures[metric];
  if (!measured) return fixed.has(metric) ? 0 : Infinity;
  const { mean, low, high, missedTail } = measured;
  if (low === null || high === null) return Infinity;
  const reached = Math.max(high - mean, mean - low);
  return Math.max(
    missedTail ? MISSED_TAIL : 0,
    reached === 0 ? 0 : reached / (relative ? halfWidth * mean : halfWidth),
  );
}

/** How many replications to have before looking again; `count` itself to stop. */
export function nextTarget(
  count: number,
  analysis: Analysis,
  { precision, maxReplications }: Settings,
): number {
  const worst = Math.max(0, ...precision.map((goal) => shortfall(goal, analysis)));
  if (worst <= 1) return count;
  // The width falls as 1/√n. Few and well-spaced looks leave little chance to stop on a lucky variance.
  const factor = Math.min(Math.max(1.1 * worst * worst, 1.25), 4);
  return Math.min(Math.ceil(count * factor), maxReplications);
}
