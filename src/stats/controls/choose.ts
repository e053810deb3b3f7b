import { type AnyMetric, CATALOGUE, type Metric } from "../../model/metrics.js";
import type { Measured, Measures } from "../estimate.js";
import { TALLIED_METRICS } from "../metric-ratios.js";
import { standardError } from "../ratio.js";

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

/** Each metric with controls where they do no harm; undefined if they must be dropped altogether. */
export function withControls(plain: Measures, adjusted: Measures): Measures | undefined {
  if (BOUND.some((metric) => harms(metric, plain[metric], adjusted[metric]))) return undefined;
  const chosen = { ...plain };
  for (const metric of TALLIED_METRICS) {
    const [before, after] = [plain[metric], adjusted[metric]];
    if (!before || !after || before.evidence === "none" || harms(metric, before, after)) continue;
    const gain = (standardError(before.errors) / standardError(after.errors)) ** 2;
    if (Number.isFinite(gain))
      chosen[metric] = { ...after, gain: Number(gain.toPrecision(3)), plain: before };
  }
  return chosen;
}
