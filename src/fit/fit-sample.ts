import { InputError } from "../base/errors.js";
import { counted } from "../base/words.js";
import type { Distribution } from "../laws/distribution.js";
import type { RowCounts, Sample } from "../tables/read-sample.js";
import { type ArrivalProfile, arrivalProfile } from "./arrival-profile.js";
import { frequencies, resolutionOf } from "./frequencies.js";
import { distanceLimit, type FamilyFit, rankFamilies } from "./rank-families.js";
import { type Summary, significant, summary } from "./summary.js";
import type { ProfileOptions } from "./timetable.js";

export interface FitWarning {
  code: "no-fit" | "few-values" | "mean-differs" | "coarse-times" | "rate-varies" | "not-poisson";
  message: string;
}

export interface FitResult {
  column: string;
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

/** Of the families that fit, the simplest that AIC cannot tell from the best. */
function simplestAdequate(families: FamilyFit[]): FamilyFit | undefined {
  const adequate = families.filter((family) => family.fits);
  const close = adequate.filter(({ aic }) => aic <= adequate[0].aic + 2);
  return close.sort((a, b) => a.parameters - b.parameters)[0];
}

function profileWarnings({ varies, burstiness, factors }: ArrivalProfile, gaps: number): FitWarning[] {
  const warnings: FitWarning[] = [];
  if (!varies) return warnings;
  warnings.push({
    code: "rate-varies",
    message: `The rate changes with time, up to ${Math.max(...factors)} times its mean. One distribution of the gaps would hide the peaks; use the profile.`,
  });
  if (burstiness !== null && Math.abs(burstiness - 1) > 0.15 + 3 / Math.sqrt(gaps)) {
    const effect =
      burstiness > 1 ? "understate congestion; try a shorter --step or --cycle week" : "overstate congestion";
    warnings.push({
      code: "not-poisson",
      message: `Allowing for the profile, the gaps have a cv of ${burstiness.toFixed(2)}, not the 1 of Poisson arrivals. The profile will ${effect}.`,
    });
  }
  return warnings;
}

/** `empirical` says how a model can resample these values, without their zeros if it is told so. */
export function fitSample(
  { column, values, counts, arrivals }: Sample,
  options: ProfileOptions,
  empirical: (dropZeros: boolean) => Distribution,
): FitResult {
  const all = summary(values.toSorted());
  if (arrivals && all.max === 0) throw new InputError("all arrival times are the same");
  const grid = all.min === all.max ? 0 : resolutionOf(values);
  const { profile, spansClosure } = arrivals ? arrivalProfile(arrivals, grid, options) : {};
  const open = values.filter((_, i) => !spansClosure?.(i)).sort();
  const positive = open.filter((x) => x > 0);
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

  let distribution: Distribution;
  if (chosen) {
    distribution = chosen.distribution;
    // Rounding turns short times into zeros, and simultaneous arrivals count towards the rate.
    const means = arrivals ? [openMean] : [openMean, summary(positive).mean];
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
      warn(
        "no-fit",
        "None of the families fits the gaps. The exponential proposed has their mean, not their shape.",
      );
  } else {
    distribution = empirical(!arrivals && counts.zeros > 0);
    warn("no-fit", "None of the families fits these values. Resample them instead, with dist: empirical.");
  }
  if (positive.length < 30 && !coarse)
    warn(
      "few-values",
      `With only ${counted(positive.length, "value")} above zero, families cannot be told apart.`,
    );

  return {
    column,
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
