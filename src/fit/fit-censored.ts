// Fits times of which some were cut short, as a caller's patience is by an answer.

import { InputError } from "../base/errors.js";
import { roundedTo } from "../base/rounding.js";
import type { Sample } from "../tables/read-sample.js";
import { censoredEvidence } from "./censored-evidence.js";
import { type FitResult, headOf } from "./fit-result.js";
import { type FitWarning, fewValues } from "./fit-warnings.js";
import { resolutionOf, weightedFrequencies, withoutZeros } from "./frequencies.js";
import { type Drop, estimatedShares, kaplanMeier } from "./kaplan-meier.js";
import { shareBeyond, stepWorthCounting } from "./observation.js";
import { curveOf, distanceLimit, type FamilyFit, rankFamilies, simplestAdequate } from "./rank-families.js";
import { asDiscrete } from "./resample.js";
import { summary } from "./summary.js";

export interface Censoring {
  /** Values that the true time is longer than. */
  count: number;
  /** The share of true times above `time`: Kaplan and Meier's estimate, and that of the family chosen, if any. */
  survival: { time: number; atRisk: number; estimate: number; fitted: number | null }[];
}

/** The drops by which a tenth, a quarter, ... of those that ended had done so. */
function landmarks(drops: Drop[], ended: number): Drop[] {
  const shares: number[] = [];
  for (const drop of drops) shares.push((shares.at(-1) ?? 0) + drop.ended / ended);
  return [
    ...new Set([0.1, 0.25, 0.5, 0.75, 0.9, 0.99].map((p) => drops[shares.findIndex((share) => share >= p)])),
  ];
}

function warningsOf(chosen: FamilyFit | undefined, families: FamilyFit[], drops: Drop[]): FitWarning[] {
  const warnings: FitWarning[] = [];
  if (!chosen)
    warnings.push({
      code: "no-fit",
      message:
        "None of the families fits. The values proposed follow the Kaplan–Meier estimate, with an exponential tail beyond the data.",
    });
  const last = drops.findLast(({ atRisk }) => atRisk >= 10) ?? drops[0];
  if (last.survival < 0.1) return warnings;
  const means = families
    .filter(({ fits, aic }) => fits && aic <= (chosen?.aic ?? 0) + 2)
    .map(({ mean }) => mean ?? Infinity);
  const [least, most] = [Math.min(...means), Math.max(...means)].map((mean) => roundedTo(mean, 3));
  const range = most > 1.1 * least ? ` Families that fit as well have means from ${least} to ${most}.` : "";
  const message = `About ${Math.round(100 * last.survival)}% of the true times are above ${roundedTo(last.time, 4)}, where the data ends, so the mean rests on the tail assumed.${range} That matters only if a model reaches such times.`;
  return [...warnings, { code: "extrapolated", message }];
}

/** `marks` has 1 for each value that was cut short. */
export function fitCensored(sample: Sample, marks: Float64Array): FitResult {
  const { values, weights = values.map(() => 1) } = sample;
  const marked = (mark: number) =>
    weightedFrequencies(
      values,
      weights.map((weight, i) => (marks[i] === mark ? weight : 0)),
    );
  const [all, allCut] = [weightedFrequencies(values, weights), marked(1)];
  const [ended, cut] = [withoutZeros(marked(0)), withoutZeros(allCut)];
  if (allCut.size === 0)
    throw new InputError("no row with a value matches `censored`; check its column and value");
  if (ended.size === 0)
    throw new InputError(
      "every value above 0 is censored, so no time was seen to end; keep the rows of both kinds",
    );
  const fitted = summary(withoutZeros(all));
  const grid = all.values.length > 1 ? resolutionOf(all.values) : 0;
  const resolution = stepWorthCounting(grid, fitted.mean);

  const drops = kaplanMeier(ended, cut, resolution);
  const families =
    ended.values.length > 1 ? rankFamilies(censoredEvidence(ended, cut, drops, resolution)) : [];
  const chosen = simplestAdequate(families);
  const curve = chosen && curveOf(chosen);
  const survival = landmarks(drops, ended.size).map(({ time, atRisk, survival }) => ({
    time,
    atRisk: Math.ceil(atRisk),
    estimate: survival,
    fitted: curve ? shareBeyond(curve, time, { step: resolution, gaps: false }) : null,
  }));
  return {
    ...headOf(sample),
    summary: summary(all),
    fitted,
    resolution,
    families,
    distanceLimit: distanceLimit(fitted.count),
    distribution: chosen?.distribution ?? asDiscrete(estimatedShares(drops, ended, cut)),
    censored: { count: allCut.size, survival },
    warnings: [...warningsOf(chosen, families, drops), ...fewValues(ended.size, "seen to end")],
  };
}
