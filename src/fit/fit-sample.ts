import { InputError } from "../base/errors.js";
import { filtered } from "../base/filtered.js";
import type { TimeUnit } from "../base/units.js";
import { counted } from "../base/words.js";
import type { Distribution } from "../laws/distribution.js";
import type { RowCounts, Sample } from "../tables/read-sample.js";
import { type ArrivalProfile, arrivalProfile } from "./arrival-profile.js";
import { type FitWarning, profileWarnings, varianceInDoubt, varianceLost } from "./fit-warnings.js";
import { frequencies, resolutionOf } from "./frequencies.js";
import { distanceLimit, type FamilyFit, rankFamilies } from "./rank-families.js";
import { type Summary, significant, summary } from "./summary.js";
import type { ProfileOptions } from "./timetable.js";

export interface FitResult {
  column: string;
  /** The unit of every time here, where the table tells it: by durations, time stamps or the column's name. */
  timeUnit?: TimeUnit;
  /** Whether the cells spelt their units, as in 92s. */
  unitsInCells?: boolean;
  counts: RowCounts & {
    /** Gaps that span a night or a day without arrivals. */
    closures: number;
  };
  /** Of all values, or all gaps, zeros included. */
  summary: Summary;
  /** Of those that the families were fitted to: neither zeros nor closures. Null if there are none. */
  fitted: Summary | null;
  /** The rounding step that the fits allow for; 0 if there is none worth counting. */
  resolution: number;
  /** Best AIC first. */
  families: FamilyFit[];
  /** The Kolmogorov distance up to which a family fits. */
  distanceLimit: number;
  /** What to put in a model: a family that fits, a constant, or the measured values. */
  distribution: Distribution;
  /** With `timestamps`. */
  profile?: ArrivalProfile;
  warnings: FitWarning[];
}

/** Of the families that fit and keep the variance, the simplest that AIC cannot tell from the best. */
function simplestAdequate(families: FamilyFit[]): FamilyFit | undefined {
  const adequate = families.filter((family) => family.fits && family.keepsVariance);
  const close = adequate.filter(({ aic }) => aic <= adequate[0].aic + 2);
  return close.sort((a, b) => a.parameters - b.parameters)[0];
}

/** `empirical` says how a model can resample these values, without their zeros if it is told so. */
export function fitSample(
  { column, values, counts, arrivals, unit, spelt }: Sample,
  options: ProfileOptions,
  empirical: (dropZeros: boolean) => Distribution,
): FitResult {
  const sorted = values.toSorted();
  const all = summary(sorted);
  if (arrivals && all.max === 0) throw new InputError("all arrival times are the same");
  const grid = all.min === all.max ? 0 : resolutionOf(values);
  const { profile, spansClosure } = arrivals ? arrivalProfile(arrivals, grid, options) : {};
  const open = spansClosure ? filtered(values, (_, i) => !spansClosure(i)).sort() : sorted;
  const positive = open.subarray(open.lastIndexOf(0) + 1);
  const fitted = positive.length > 0 ? summary(positive) : null;
  const resolution = fitted && grid > fitted.mean / 500 ? grid : 0;
  const openMean = open.length > 0 ? summary(open).mean : all.mean;
  const coarse = arrivals !== undefined && resolution > openMean;

  const sample = frequencies(positive);
  const varied = sample.values.length > 1;
  const families = varied && !coarse ? rankFamilies(sample, { step: resolution, gaps: !!arrivals }) : [];
  const chosen = simplestAdequate(families);
  const closures = values.length - open.length;
  const warnings = profile ? profileWarnings(profile, values.length) : [];
  const warn = (code: FitWarning["code"], message: string): void => void warnings.push({ code, message });
  function noneChosen(message: string, remedy: string): void {
    const closest = families.find((family) => family.fits);
    if (closest && fitted) warnings.push(varianceLost(closest, fitted, remedy));
    else warn("no-fit", `${message} ${remedy}`);
  }

  let distribution: Distribution;
  if (chosen) {
    distribution = chosen.distribution;
    if (fitted && !profile?.varies) warnings.push(...varianceInDoubt(chosen, fitted));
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
        `The fitted mean is ${significant(mean, 4)} but the data's is ${significant(Math.max(...means), 4)}, so a model's load would be off; ${ties}.`,
      );
    }
  } else if (!varied && !(arrivals && counts.zeros > 0)) distribution = sample.values[0] ?? 0;
  else if (coarse || (arrivals && (closures > 0 || profile?.varies))) {
    distribution = { dist: "exponential", mean: significant(openMean, 5) };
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
    distribution = empirical(!arrivals && counts.zeros > 0);
    noneChosen("None of the families fits these values.", "Resample them instead, with dist: empirical.");
  }
  if (positive.length < 30 && !coarse)
    warn(
      "few-values",
      `With only ${counted(positive.length, "value")} above zero, families cannot be told apart.`,
    );

  return {
    column,
    ...(unit && { timeUnit: unit }),
    ...(spelt && { unitsInCells: true }),
    counts: { ...counts, closures },
    summary: all,
    fitted,
    resolution,
    families,
    distanceLimit: distanceLimit(Math.max(1, positive.length)),
    distribution,
    ...(profile && { profile }),
    warnings,
  };
}
