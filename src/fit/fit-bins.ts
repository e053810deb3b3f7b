// Fits a histogram by the chance of each bin, so that wide bins and an open last one bias nothing.

import { roundedTo } from "../base/rounding.js";
import { sumOf } from "../base/sums.js";
import type { Bin, Histogram } from "../tables/read-bins.js";
import { type Evidence, sketchOf } from "./evidence.js";
import type { Curve } from "./families.js";
import { type FitResult, headOf } from "./fit-result.js";
import { type FitWarning, fewValues } from "./fit-warnings.js";
import { type Frequencies, weightedFrequencies } from "./frequencies.js";
import { exceedsChance } from "./gamma-cdf.js";
import { TOLERATED, UNLIKELY } from "./keeps-variance.js";
import { distanceLimit, rankFamilies, simplestAdequate } from "./rank-families.js";
import { asDiscrete } from "./resample.js";
import { summary } from "./summary.js";

/** Each bin's count at evenly spaced points in it. An open bin is taken to be as wide as its edge is high. */
function spreadOut(bins: Bin[], points: number): Frequencies {
  const places = Array.from({ length: points }, (_, i) => (i + 0.5) / points);
  return weightedFrequencies(
    bins.flatMap(({ low, high }) => places.map((at) => low + at * (high < Infinity ? high - low : low))),
    bins.flatMap(({ count }) => places.map(() => count / points)),
  );
}

const below = (curve: Curve, x: number): number => (x <= 0 ? 0 : x === Infinity ? 1 : curve.cdf(x));

function binnedEvidence(bins: Bin[]): Evidence {
  const filled = bins.filter(({ count }) => count > 0);
  const size = sumOf(filled.map(({ count }) => count));
  const [lowest, highest] = [filled[0], filled[filled.length - 1]];
  const sketch = sketchOf(spreadOut(filled, 4), 0);

  function logChance(curve: Curve, { low, high }: Bin): number {
    const mass = below(curve, high) - below(curve, low);
    if (mass > 1e-9) return Math.log(mass);
    // Far in a tail the difference has no digits left.
    return high < Infinity
      ? curve.logDensity((low + high) / 2) + Math.log(high - low || 1)
      : curve.logDensity(low);
  }
  const logLikelihood = (curve: Curve): number =>
    sumOf(filled.map((bin) => bin.count * logChance(curve, bin)));
  function distance(curve: Curve): number {
    let [seen, most] = [0, 0];
    for (const { low, high, count } of filled) {
      most = Math.max(most, Math.abs(below(curve, low) - seen / size));
      seen += count;
      most = Math.max(most, Math.abs(below(curve, high) - seen / size));
    }
    return most;
  }
  /** As for single values: a variance far from the data's, with a last bin that chance does not explain. */
  function keepsVariance(curve: Curve, [first, second]: number[]): boolean {
    const ratio = (sketch.cv * sketch.mean) ** 2 / (second - first ** 2);
    const [inLast, beyond] = [highest.low, highest.high].map((edge) => size * (1 - below(curve, edge)));
    const deviance =
      2 * (highest.count * Math.log(highest.count / (inLast + 1e-12)) + inLast - highest.count);
    const tooThin = ratio > TOLERATED.most && exceedsChance(deviance, 1) && inLast < highest.count;
    const tooHeavy = !(ratio > TOLERATED.least) && Math.exp(-beyond) < UNLIKELY;
    return !tooThin && !tooHeavy;
  }
  return {
    size,
    distinct: filled.length,
    sketch: {
      ...sketch,
      min: lowest.low || sketch.min / 100,
      max: highest.high < Infinity ? highest.high : sketch.max,
    },
    isExact: false,
    logLikelihood,
    roughLikelihood: logLikelihood,
    distance,
    keepsVariance,
  };
}

export function fitBins(histogram: Histogram): FitResult {
  const positive = histogram.bins.filter(({ high }) => high > 0);
  const evidence = binnedEvidence(positive);
  const families = rankFamilies(evidence);
  const chosen = simplestAdequate(families);
  const last = positive[positive.length - 1];
  const warnings: FitWarning[] = [];
  if (!chosen)
    warnings.push({
      code: "no-fit",
      message: "None of the families fits these bins. The values proposed are spread evenly over each bin.",
    });
  if (last.high === Infinity && last.count > (chosen ? 0.05 * evidence.size : 0)) {
    const guess = chosen ? "the family's tail" : `a guess that they end at ${2 * last.low}`;
    const share = roundedTo((100 * last.count) / evidence.size, 2);
    warnings.push({
      code: "extrapolated",
      message: `${share}% of the values lie in the open bin above ${last.low}, so the mean rests on ${guess}.`,
    });
  }
  return {
    ...headOf(histogram),
    summary: summary(spreadOut(histogram.bins, 16)),
    fitted: summary(spreadOut(positive, 16)),
    resolution: 0,
    families,
    distanceLimit: distanceLimit(evidence.size),
    distribution: chosen?.distribution ?? asDiscrete(spreadOut(positive, positive.length > 50 ? 1 : 4)),
    bins: histogram.bins.length,
    warnings: [...warnings, ...fewValues(evidence.size)],
  };
}
