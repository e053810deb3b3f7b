import { distributionSchema, lawOf } from "../laws/distribution.js";
import { moment } from "../laws/law.js";
import {
  type Curve,
  erlang,
  type Family,
  gamma,
  type Named,
  OTHER_FAMILIES,
  type Sketch,
} from "./families.js";
import { average, condensed, type Frequencies } from "./frequencies.js";
import { keepsVariance } from "./keeps-variance.js";
import { maximise } from "./maximise.js";
import { kolmogorovDistance, logLikelihood, type Rounding } from "./observation.js";
import { significant } from "./summary.js";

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

function sketchOf(sample: Frequencies, step: number): Sketch {
  const mean = average(sample);
  const meanLog = average(sample, Math.log);
  return {
    mean,
    cv: Math.sqrt(average(sample, (x) => (x / mean - 1) ** 2)),
    min: sample.values[0] - step / 2,
    max: sample.values[sample.values.length - 1] + step / 2,
    meanLog,
    sdLog: Math.sqrt(average(sample, (x) => (Math.log(x) - meanLog) ** 2)),
  };
}

function rounded(distribution: Named, digits: number): unknown {
  const round = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(round) : typeof value === "number" ? significant(value, digits) : value;
  return Object.fromEntries(Object.entries(distribution).map(([key, value]) => [key, round(value)]));
}

/** Fits the families to a sample of positive values, best AIC first. Keeps those that a model would accept. */
export function rankFamilies(sample: Frequencies, rounding: Rounding): FamilyFit[] {
  const sketch = sketchOf(sample, rounding.step);
  const brief = rounding.step === 0 ? condensed(sample) : sample;
  // Values that hardly differ need more digits.
  const digits = Math.min(15, 5 + Math.max(0, Math.floor(-Math.log10(sketch.cv))));

  function estimate(family: Family): number[] {
    const starts = family.starts(sketch);
    if (family.closedForm && rounding.step === 0) return starts[0];
    return maximise((parameters) => logLikelihood(family.curve(parameters), brief, rounding), ...starts);
  }

  function judge(curve: Curve, parameters: number): FamilyFit[] {
    const distribution = distributionSchema.safeParse(rounded(curve.distribution, digits)).data;
    // With as many parameters as the sample has shares to match, any family would fit.
    if (typeof distribution !== "object" || sample.values.length < parameters + 2) return [];
    const likelihood = logLikelihood(curve, sample, rounding);
    const distance = kolmogorovDistance(curve, sample, rounding);
    if (!Number.isFinite(likelihood + distance)) return [];
    const [mean, square] = ([1, 2] as const).map((order) => moment(lawOf(distribution), order));
    return [
      {
        distribution,
        parameters,
        mean: Number.isFinite(mean) ? mean : null,
        cv: Number.isFinite(square) ? Math.sqrt(Math.max(0, square / mean ** 2 - 1)) : null,
        logLikelihood: likelihood,
        aic: 2 * parameters - 2 * likelihood,
        kolmogorovDistance: distance,
        fits: distance <= distanceLimit(sample.size),
        keepsVariance: keepsVariance(curve, [mean, square], sample, rounding),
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
