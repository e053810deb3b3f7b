import { roundedTo } from "../base/rounding.js";
import { counted } from "../base/words.js";
import type { ArrivalProfile } from "./arrival-profile.js";
import type { Bursts } from "./bursts.js";
import type { FamilyFit } from "./rank-families.js";
import type { Summary } from "./summary.js";

export interface FitWarning {
  code:
    | "no-fit"
    | "variance-differs"
    | "few-values"
    | "mean-differs"
    | "coarse-times"
    | "rate-varies"
    | "not-poisson"
    | "bursts-differ"
    | "days-differ"
    | "days-vary"
    | "looks-like-counts"
    | "extrapolated"
    | "assumed";
  message: string;
}

export function profileWarnings(
  { varies, burstiness, factors }: ArrivalProfile,
  gaps: number,
  bursts?: Bursts,
): FitWarning[] {
  const warnings: FitWarning[] = [];
  if (!varies || factors.every((factor) => factor === 1)) return warnings;
  warnings.push({
    code: "rate-varies",
    message: `The rate changes with time, up to ${Math.max(...factors)} times its mean. One distribution of the gaps would hide the peaks; use the profile.`,
  });
  if (!bursts && burstiness !== null && Math.abs(burstiness - 1) > 0.15 + 3 / Math.sqrt(gaps)) {
    const effect =
      burstiness > 1
        ? "understate congestion; try a shorter `step` or `cycle: week`"
        : "overstate congestion";
    warnings.push({
      code: "not-poisson",
      message: `Allowing for the profile, the gaps have a cv of ${burstiness.toFixed(2)}, not the 1 of Poisson arrivals. The profile will ${effect}.`,
    });
  }
  return warnings;
}

export function burstWarnings({ explains, dispersion }: Bursts): FitWarning[] {
  const most = roundedTo(Math.max(...dispersion.map(({ data }) => data)), 3);
  const bursty = `Arrivals come in bursts: their counts have up to ${most} times the variance of Poisson arrivals, which would understate congestion.`;
  const differ =
    "Two states do not explain the data: its index of dispersion is not the model's. Check the model against a replay of the log, with arrivals.times.";
  return [
    { code: "not-poisson", message: bursty },
    ...(explains ? [] : [{ code: "bursts-differ", message: differ } as const]),
  ];
}

export function fewValues(count: number, noun = "above zero"): FitWarning[] {
  const message = `With only ${counted(count, "value")} ${noun}, families cannot be told apart.`;
  return count < 30 ? [{ code: "few-values", message }] : [];
}

function cvsOf({ distribution, cv }: FamilyFit, data: Summary): string {
  const own = cv === null ? "an infinite variance" : `a cv of ${roundedTo(cv, 3)}`;
  return `The ${distribution.dist} has ${own} where the data has a cv of ${roundedTo(data.cv ?? 0, 3)}`;
}

/** Why a family that fits the bulk of the values was not chosen. */
export function varianceLost(family: FamilyFit, data: Summary, remedy: string): FitWarning {
  const thin = (family.cv ?? Infinity) < (data.cv ?? 0);
  const cause = thin
    ? `misses the longest, up to ${roundedTo(data.max, 5)}, so a model would understate waits`
    : `has longer ones than the data's longest, ${roundedTo(data.max, 5)}, so a model would overstate waits`;
  return {
    code: "variance-differs",
    message: `${cvsOf(family, data)}. It fits most values but ${cause}. ${remedy}`,
  };
}

/** For a chosen family that has under half the data's variance, though chance could explain that. */
export function varianceInDoubt(family: FamilyFit, data: Summary): FitWarning[] {
  if (((data.cv ?? 0) / (family.cv ?? Infinity)) ** 2 < 2) return [];
  const message = `${cvsOf(family, data)}. That may be chance; if the longest values are typical, waits will be understated, so compare with dist: empirical.`;
  return [{ code: "variance-differs", message }];
}
