import { InputError } from "../base/errors.js";
import { filtered } from "../base/filtered.js";
import { roundedTo } from "../base/rounding.js";
import type { Distribution } from "../laws/distribution.js";
import type { Sample } from "../tables/read-sample.js";
import { measuredEvidence } from "./evidence.js";
import { fitArrivals } from "./fit-arrivals.js";
import { type FitResult, headOf } from "./fit-result.js";
import {
  burstWarnings,
  type FitWarning,
  fewValues,
  profileWarnings,
  varianceInDoubt,
  varianceLost,
} from "./fit-warnings.js";
import { average, frequencies, resolutionOf, weightedFrequencies, withoutZeros } from "./frequencies.js";
import { distanceLimit, rankFamilies, simplestAdequate } from "./rank-families.js";
import { asDiscrete } from "./resample.js";
import { summary } from "./summary.js";
import type { ProfileOptions } from "./timetable.js";

/** `empirical` says how a model can resample these values, without their zeros if it is told so. */
export function fitSample(
  measured: Sample,
  options: ProfileOptions,
  empirical: (dropZeros: boolean) => Distribution,
): FitResult {
  const { values, counts, arrivals, weights, hint } = measured;
  const everything = weights ? weightedFrequencies(values, weights) : frequencies(values.toSorted());
  if (everything.size === 0) throw new InputError("no value has a count above 0");
  const all = summary(everything);
  if (arrivals && all.max === 0) throw new InputError("all arrival times are the same");
  const grid = all.min === all.max ? 0 : resolutionOf(everything.values);
  const stream = arrivals && fitArrivals(arrivals, grid, options);
  const profile = stream?.profile;
  const open = stream ? frequencies(filtered(values, (_, i) => !stream.spansClosure(i)).sort()) : everything;
  const sample = withoutZeros(open);
  const fitted = sample.size > 0 ? summary(sample) : null;
  const resolution = fitted && grid > fitted.mean / 500 ? grid : 0;
  const openMean = open.size > 0 ? average(open) : all.mean;
  const coarse = arrivals !== undefined && resolution > openMean;

  const varied = sample.values.length > 1;
  const rounding = { step: resolution, gaps: !!arrivals };
  const families = varied && !coarse ? rankFamilies(measuredEvidence(sample, rounding)) : [];
  const chosen = simplestAdequate(families);
  const closures = everything.size - open.size;
  // Gaps that are independent of each other are told best by their own distribution, of which bursts have one.
  const asGood =
    stream?.correlated || profile?.varies || coarse || chosen?.distribution.dist === "hyperexponential";
  const bursts = asGood ? stream?.bursts : undefined;
  /** What is said of the gaps' distribution matters only if that is what is proposed. */
  const aboutGaps: FitWarning[] = [];
  const warn = (code: FitWarning["code"], message: string): void => void aboutGaps.push({ code, message });
  function noneChosen(message: string, remedy: string): void {
    const closest = families.find((family) => family.fits);
    if (closest && fitted) aboutGaps.push(varianceLost(closest, fitted, remedy));
    else warn("no-fit", `${message} ${remedy}`);
  }

  let distribution: Distribution;
  if (chosen) {
    distribution = chosen.distribution;
    if (fitted && !profile?.varies) aboutGaps.push(...varianceInDoubt(chosen, fitted));
    // Rounding turns short times into zeros, and simultaneous arrivals count towards the rate.
    const means = arrivals ? [openMean] : [openMean, fitted?.mean ?? openMean];
    const mean = chosen.mean ?? Infinity;
    const off = mean < 0.95 * Math.min(...means) || mean > 1.05 * Math.max(...means);
    if (off && !profile?.varies) {
      const ties =
        arrivals && counts.zeros > 0
          ? "if arrivals come together, add arrivals.batch"
          : "consider dist: empirical";
      warn(
        "mean-differs",
        `The fitted mean is ${roundedTo(mean, 4)} but the data's is ${roundedTo(Math.max(...means), 4)}, so a model's load would be off; ${ties}.`,
      );
    }
  } else if (!varied && !(arrivals && counts.zeros > 0)) distribution = sample.values[0] ?? 0;
  else if (coarse || (arrivals && (closures > 0 || profile?.varies))) {
    distribution = { dist: "exponential", mean: roundedTo(openMean, 5) };
    if (coarse)
      warn(
        "coarse-times",
        `Times are recorded in steps of ${resolution}, more than the mean gap, so only their rate can be told. Poisson arrivals are assumed.`,
      );
    else if (!profile?.varies)
      noneChosen(
        "None of the families fits the gaps.",
        "The exponential proposed has their mean, not their shape.",
      );
  } else {
    distribution = weights ? asDiscrete(sample) : empirical(!arrivals && counts.zeros > 0);
    const remedy = `Resample them instead, with dist: ${weights ? "discrete" : "empirical"}.`;
    noneChosen("None of the families fits these values.", remedy);
  }
  if (!coarse) aboutGaps.push(...fewValues(sample.size));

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
