import { roundedTo } from "../base/rounding.js";
import { distributionSchema, lawOf } from "../laws/distribution.js";
import { moment } from "../laws/law.js";
import type { Evidence } from "./evidence.js";
import { type Curve, erlang, type Family, gamma, type Named, OTHER_FAMILIES } from "./families.js";
import { maximise } from "./maximise.js";

/** The member of one family with the highest likelihood. */
export interface FamilyFit {
  distribution: Named;
  /** Parameters estimated. */
  parameters: number;
  /** Null if it is infinite. */
  mean: number | null;
  /** Standard deviation over mean; null if it is infinite. */
  cv: number | null;
  logLikelihood: number;
  aic: number;
  kolmogorovDistance: number;
  /** Whether the distance is within `distanceLimit`. */
  fits: boolean;
  /** False if its variance is far from the data's, by more than chance. Such a family is never chosen. */
  keepsVariance: boolean;
}

/** Kolmogorov's 5% point, or the distance below which a difference is of no practical weight. */
export const distanceLimit = (size: number): number => Math.max(1.358 / Math.sqrt(size), 0.01);

/** Kept apart, since a `FamilyFit` is plain data. */
const curves = new WeakMap<Named, Curve>();
export const curveOf = ({ distribution }: FamilyFit): Curve | undefined => curves.get(distribution);

function rounded(distribution: Named, digits: number): unknown {
  const round = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(round) : typeof value === "number" ? roundedTo(value, digits) : value;
  return Object.fromEntries(Object.entries(distribution).map(([key, value]) => [key, round(value)]));
}

/** Of the families that fit and keep the variance, the simplest that AIC cannot tell from the best. */
export function simplestAdequate(families: FamilyFit[]): FamilyFit | undefined {
  const adequate = families.filter((family) => family.fits && family.keepsVariance);
  const close = adequate.filter(({ aic }) => aic <= adequate[0].aic + 2);
  return close.sort((a, b) => a.parameters - b.parameters)[0];
}

/** Fits the families to what is known of some times, best AIC first. Keeps those that a model would accept. */
export function rankFamilies(evidence: Evidence): FamilyFit[] {
  const { sketch } = evidence;
  // Values that hardly differ need more digits.
  const digits = Math.min(15, 5 + Math.max(0, Math.floor(-Math.log10(sketch.cv))));

  function estimate(family: Family): number[] {
    const starts = family.starts(sketch);
    if (family.closedForm && evidence.isExact) return starts[0];
    return maximise((parameters) => evidence.roughLikelihood(family.curve(parameters)), starts);
  }

  function judge(curve: Curve, parameters: number): FamilyFit[] {
    const distribution = distributionSchema.safeParse(rounded(curve.distribution, digits)).data;
    // With as many parameters as the sample has shares to match, any family would fit.
    if (typeof distribution !== "object" || evidence.distinct < parameters + 2) return [];
    const likelihood = evidence.logLikelihood(curve);
    const distance = evidence.distance(curve);
    if (!Number.isFinite(likelihood + distance)) return [];
    const [mean, square] = ([1, 2] as const).map((order) => moment(lawOf(distribution), order));
    curves.set(distribution, curve);
    return [
      {
        distribution,
        parameters,
        mean: Number.isFinite(mean) ? mean : null,
        cv: Number.isFinite(square) ? Math.sqrt(Math.max(0, square / mean ** 2 - 1)) : null,
        logLikelihood: likelihood,
        aic: 2 * parameters - 2 * likelihood,
        kolmogorovDistance: distance,
        fits: distance <= distanceLimit(evidence.size),
        keepsVariance: evidence.keepsVariance(curve, [mean, square]),
      },
    ];
  }

  const fitOf = (family: Family): FamilyFit[] => judge(family.curve(estimate(family)), family.size);
  const byAic = (a: FamilyFit, b: FamilyFit): number => a.aic - b.aic;
  const [shape, mean] = estimate(gamma);
  // The best whole shape is next to the best shape. An Erlang of one phase is the exponential.
  const erlangs = [Math.floor(shape), Math.ceil(shape)].map((k) => erlang(Math.max(2, k))).flatMap(fitOf);
  return [
    ...(shape > 1.5 ? erlangs.sort(byAic).slice(0, 1) : []),
    ...judge(gamma.curve([shape, mean]), gamma.size),
    ...OTHER_FAMILIES.flatMap(fitOf),
  ].sort(byAic);
}
