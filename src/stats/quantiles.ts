import { roundedTo } from "../base/rounding.js";
import type { Bins } from "../engine/engine.js";
import { edgeOf } from "../engine/log-bins.js";
import { mergeBins, weightUpTo } from "./bins.js";
import type { Measured, Measures } from "./estimate.js";
import type { Inference } from "./measure.js";
import { clustersOf, rareMargin } from "./rare.js";
import { ratioOfSums, standardError } from "./ratio.js";

export const TIMES = ["waitTime", "sojournTime"] as const;
export type Time = (typeof TIMES)[number];

/** Customers beyond a quantile below which it is not estimated well. */
const FEW_BEYOND = 100;

export type QuantileInference = Pick<Inference, "confidence" | "margins" | "fewExcursions"> & {
  /** How many of the finest bins make one of the histograms'. */
  binWidth?: number;
};

/** 0.999 of waitTime is `waitTimeP99.9`. */
export function quantileName(time: string, level: number): string {
  return `${time}P${roundedTo(100 * level, 12)}`;
}

/** The bin that holds the customer of this rank. */
function binAt(bins: Bins, rank: number): number {
  let i = 0;
  for (let seen = bins[1]; seen < rank && i + 2 < bins.length; seen += bins[i + 1]) i += 2;
  return bins[i];
}

/**
 * Woodruff, "Confidence intervals for medians and other position measures": an interval for the share of
 * customers at or below the quantile, mapped back through the pooled distribution and out to the bins' edges.
 */
function quantile(
  groups: Bins[],
  pooled: Bins,
  level: number,
  inference: QuantileInference,
): Measured | null {
  const upperEdge = (bin: number): number => (bin === 0 ? 0 : edgeOf(bin + (inference.binWidth ?? 1)));
  const count = weightUpTo(pooled);
  if (count === 0) return null;
  const bin = binAt(pooled, level * count);
  const mean = (edgeOf(bin) + upperEdge(bin)) / 2;
  const resolution = mean - edgeOf(bin);
  // At an atom the share jumps, and either side of the jump may be the uncertain one.
  const sides = [bin, bin - 1].map(
    (last) =>
      ratioOfSums(groups, (bins) => weightUpTo(bins, last), weightUpTo)?.errors.map((error) => -error) ?? [],
  );
  const [at, under] = sides.map(inference.margins);
  if (!at || !under) return { mean, errors: [0], low: null, high: null };
  const errors = sides[at[1] >= under[1] ? 0 : 1];
  const below = Math.max(at[0], under[0]);
  let above = Math.max(at[1], under[1]);
  // Long waits come in bursts, so the customers beyond a high quantile may be only a few independent events.
  const clusters = clustersOf(1 - level, standardError(errors));
  const isBursty = clusters < inference.fewExcursions && weightUpTo(pooled, bin) < (level + above) * count;
  if (isBursty) above = Math.max(above, rareMargin(1 - level, clusters, inference.confidence));

  const low = level > below ? edgeOf(binAt(pooled, (level - below) * count)) : 0;
  const top = upperEdge(binAt(pooled, (level + above) * count));
  const beyond = (1 - level) * count;
  // The sample holds no value that is surely above the quantile.
  const isOpen = level + above >= 1 || beyond < 3;
  const lack = Math.max(
    isOpen ? 2 : 0,
    FEW_BEYOND / Math.min(beyond, count - beyond),
    isBursty ? inference.fewExcursions / clusters : 0,
  );
  const slope = below + above > 0 ? (top - low) / (below + above) : 0;
  return {
    mean,
    errors: errors.map((error) => error * slope),
    low,
    high: isOpen ? null : top,
    resolution,
    ...(lack > 1 && { evidence: "few", needs: 2 * lack }),
  };
}

/** Quantiles of a time from its histogram in each independent group of replications, or in each batch. */
export function measureQuantiles(
  time: string,
  groups: Bins[],
  levels: number[],
  inference: QuantileInference,
): Measures {
  const pooled = groups.reduce(mergeBins, []);
  return Object.fromEntries(
    levels.map((level) => [quantileName(time, level), quantile(groups, pooled, level, inference)]),
  );
}
