import { extended } from "../../base/extended.js";
import { roundedTo } from "../../base/rounding.js";
import { type AnyMetric, CATALOGUE, type Metric } from "../../model/metrics.js";
import type { Measured, Measures } from "../estimate.js";
import { TALLIED_METRICS } from "../metric-ratios.js";
import { standardError } from "../ratio.js";
import { student } from "../student.js";

/** Without any gain, fitting the slopes widens an interval by less than this. */
export const NOTICEABLY_WIDER = 1.08;

/** Little's law and the sum of the fractions bind these to one another, so all have controls or none has. */
export const BOUND: Metric[] = [
  "idleFraction",
  "busyFraction",
  "downFraction",
  "queueLength",
  "orbitSize",
  "systemSize",
  "waitTime",
  "sojournTime",
];

export const widthOf = ({ low, high }: Pick<Measured, "low" | "high">): number =>
  (high ?? Infinity) - (low ?? -Infinity);

function harms(metric: AnyMetric, plain: Measured | null, adjusted: Measured | null): boolean {
  if (!plain || !adjusted) return plain !== adjusted;
  const [least, most] = CATALOGUE[metric].range;
  const isOutside = adjusted.mean < least || adjusted.mean > Math.max(most, plain.mean);
  return isOutside || widthOf(adjusted) > NOTICEABLY_WIDER * widthOf(plain);
}

/**
 * The noise that controls leave in is as lopsided as the plain run's. Where that rests on few excursions, its skewness
 * is too uncertain to shorten the interval by, so each side reaches at least as far as Student's.
 */
function cautious(metric: AnyMetric, adjusted: Measured | null, confidence: number): Measured | null {
  if (!adjusted || adjusted.evidence) return adjusted;
  const { mean, errors, low, high } = adjusted;
  if (low === null || high === null) return adjusted;
  const [least, most] = CATALOGUE[metric].range;
  const half = student(confidence, errors.length - 1) * standardError(errors);
  return {
    ...adjusted,
    low: Math.min(low, Math.max(least, mean - half)),
    high: Math.max(high, Math.min(most, mean + half)),
  };
}

/** Each metric with controls where they do no harm; undefined if they must be dropped altogether. */
export function withControls(
  plain: Measures,
  controlled: Measures,
  confidence: number,
): Measures | undefined {
  const adjusted = { ...controlled };
  for (const metric of TALLIED_METRICS)
    if (plain[metric]?.evidence === "few")
      adjusted[metric] = cautious(metric, controlled[metric], confidence);
  if (BOUND.some((metric) => harms(metric, plain[metric], adjusted[metric]))) return undefined;
  const chosen = { ...plain };
  for (const metric of TALLIED_METRICS) {
    const [before, after] = [plain[metric], adjusted[metric]];
    if (!before || !after || before.evidence === "none" || harms(metric, before, after)) continue;
    const gain = (standardError(before.errors) / standardError(after.errors)) ** 2;
    if (Number.isFinite(gain)) chosen[metric] = extended(after, { gain: roundedTo(gain, 3), plain: before });
  }
  return chosen;
}
