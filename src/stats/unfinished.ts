// At a horizon some customers are still there, and what they would add is not known.
import type { Bins } from "../engine/engine.js";
import { ENDLESS_BIN } from "../engine/log-bins.js";
import { Sum } from "../engine/tally.js";
import type { Metric } from "../model/metrics.js";
import { mergeBins, weightUpTo } from "./bins.js";
import type { Measured, Measures } from "./estimate.js";
import { measureQuantiles, type QuantileInference, type Time } from "./quantiles.js";
import type { Cohort, Sample } from "./sample.js";

/** A quantile that the unfinished could raise by less than this keeps an upper bound, which allows for them. */
const SLIGHT_MOVE = 0.1;
/** Less than this does not count as distorting a mean. */
const SLIGHT_SHARE = 0.02;

const stillThere = (total: number[]): number => total[Sum.arrivals] - total[Sum.served] - total[Sum.lost];

export const unfinishedShare = (total: number[]): number => stillThere(total) / (total[Sum.arrivals] || 1);

/** `least` counts the unfinished as if they left at once, and `most` as if they never did. */
function bounded(left: Measured | null, least: Measured | null, most: Measured | null): Measured | null {
  if (!least || !most) return left;
  const high = most.high === Infinity ? null : most.high;
  const reach = left ? Math.max(left.high ?? 0, (1 + SLIGHT_MOVE) * left.mean) : 0;
  if (!left || most.mean > reach) return { ...least, high: null, isLowerBound: true };
  return {
    ...left,
    low: left.low === null || least.low === null ? null : Math.min(left.low, least.low),
    high: left.high === null || high === null ? null : Math.max(left.high, high),
  };
}

/** Quantiles of a time over all customers who arrived before the horizon, or in one window. */
export function quantilesAtHorizon(
  time: Time,
  cohort: Cohort,
  levels: number[],
  inference: QuantileInference,
): Measures {
  const including = (convert: (soFar: Bins) => Bins): Measures => {
    const groups = cohort.times[time].map((bins, i) =>
      mergeBins(bins, convert(cohort.unfinishedTimes[time][i])),
    );
    return measureQuantiles(time, groups, levels, inference);
  };
  const left = including(() => []);
  if (cohort.unfinishedTimes[time].every((soFar) => soFar.length === 0)) return left;
  const least = including((soFar) => soFar);
  const most = including((soFar) => (soFar.length > 0 ? [ENDLESS_BIN, weightUpTo(soFar)] : []));
  return Object.fromEntries(
    Object.keys(left).map((name) => [name, bounded(left[name], least[name], most[name])]),
  );
}

/** The means that the unfinished distort by more than chance does: too high where they lack from the divisor, else too low. */
export function distortedMeans(
  { unfinished }: Sample,
  total: number[],
  measures: Measures,
): { high: Metric[]; low: Metric[] } {
  const atStation = stillThere(total) - unfinished.orbiting;
  const distorted = (shares: Partial<Record<Metric, number>>): Metric[] =>
    (Object.keys(shares) as Metric[]).filter((metric) => {
      const { mean = 0, high = null } = measures[metric] ?? {};
      const chance = high === null ? 0 : (high - mean) / mean / 2;
      return mean > 0 && (shares[metric] ?? 0) > Math.max(SLIGHT_SHARE, chance);
    });
  const waiting = (unfinished.queued + unfinished.orbiting) / total[Sum.arrivals];
  return {
    high: distorted({
      queueWait: (atStation + unfinished.staleQueued) / total[Sum.completions],
      orbitWait: unfinished.orbiting / total[Sum.stays],
      serviceTime: (atStation - unfinished.queued) / total[Sum.completions],
    }),
    low: distorted({
      lossProbability: waiting,
      attempts: unfinished.orbiting / total[Sum.arrivals],
      waitTime: waiting,
      sojournTime: unfinishedShare(total),
    }),
  };
}
