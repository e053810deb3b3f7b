import { InputError } from "../base/errors.js";
import { filtered } from "../base/filtered.js";
import type { Sample } from "../tables/read-sample.js";
import { measuredEvidence } from "./evidence.js";
import { fitArrivals } from "./fit-arrivals.js";
import { type FitResult, headOf } from "./fit-result.js";
import { burstWarnings, fewValues, profileWarnings } from "./fit-warnings.js";
import { average, frequencies, resolutionOf, weightedFrequencies, withoutZeros } from "./frequencies.js";
import { stepWorthCounting } from "./observation.js";
import { type Empirical, propose } from "./proposal.js";
import { distanceLimit, rankFamilies, simplestAdequate } from "./rank-families.js";
import { summary } from "./summary.js";
import type { ProfileOptions } from "./timetable.js";

export function fitSample(measured: Sample, options: ProfileOptions, empirical: Empirical): FitResult {
  const { values, arrivals, weights, hint } = measured;
  const everything = weights ? weightedFrequencies(values, weights) : frequencies(values.toSorted());
  if (everything.size === 0) throw new InputError("no value has a count above 0");
  const all = summary(everything);
  if (arrivals && all.max === 0) throw new InputError("all arrival times are the same");
  const grid = all.min === all.max ? 0 : resolutionOf(everything.values);
  const stream = arrivals && fitArrivals(arrivals, grid, options);
  const profile = stream?.profile;
  const varies = profile?.varies ?? false;
  const open = stream ? frequencies(filtered(values, (_, i) => !stream.spansClosure(i)).sort()) : everything;
  const sample = withoutZeros(open);
  const fitted = sample.size > 0 ? summary(sample) : null;
  const resolution = fitted ? stepWorthCounting(grid, fitted.mean) : 0;
  const openMean = open.size > 0 ? average(open) : all.mean;
  const coarse = arrivals !== undefined && resolution > openMean;

  const rounding = { step: resolution, gaps: !!arrivals };
  const families =
    sample.values.length > 1 && !coarse ? rankFamilies(measuredEvidence(sample, rounding)) : [];
  const chosen = simplestAdequate(families);
  const closures = everything.size - open.size;
  // Gaps that are independent of each other are told best by their own distribution, of which bursts have one.
  const asGood = stream?.correlated || varies || coarse || chosen?.distribution.dist === "hyperexponential";
  const bursts = asGood ? stream?.bursts : undefined;
  const findings = { sample, fitted, families, chosen, openMean, closures, resolution, coarse, varies };
  const { distribution, warnings } = propose(measured, findings, empirical);
  // These matter only if the gaps' distribution is what is proposed.
  const aboutGaps = [...warnings, ...(coarse ? [] : fewValues(sample.size))];

  return {
    ...headOf(measured, closures),
    summary: all,
    fitted,
    resolution,
    families,
    distanceLimit: distanceLimit(Math.max(1, sample.size)),
    distribution,
    ...(profile && { profile }),
    ...(bursts && { bursts }),
    ...(stream?.days && { days: stream.days }),
    warnings: [
      ...(hint ? [{ code: "looks-like-counts", message: hint } as const] : []),
      ...(stream ? [...stream.warnings, ...profileWarnings(stream.profile, values.length, bursts)] : []),
      ...(bursts ? burstWarnings(bursts) : aboutGaps),
    ],
  };
}
