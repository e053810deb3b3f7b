import type { Curve, Sketch } from "./families.js";
import { average, condensed, type Frequencies } from "./frequencies.js";
import { keepsVariance } from "./keeps-variance.js";
import { kolmogorovDistance, logLikelihood, type Rounding } from "./observation.js";

/** What is known of some times, as far as a family is fitted and judged by it. */
export interface Evidence {
  size: number;
  /** Distinct values or bins. */
  distinct: number;
  sketch: Sketch;
  /** Whether every time is known exactly, so that estimates in closed form hold. */
  isExact: boolean;
  logLikelihood(curve: Curve): number;
  /** Nearly the same and quicker, for a search. */
  roughLikelihood(curve: Curve): number;
  /** On the scale of Kolmogorov's distance. */
  distance(curve: Curve): number;
  keepsVariance(curve: Curve, moments: number[]): boolean;
}

export function sketchOf(sample: Frequencies, step: number): Sketch {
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

/** Of positive values, each of which was measured. */
export function measuredEvidence(sample: Frequencies, rounding: Rounding): Evidence {
  const brief = rounding.step === 0 ? condensed(sample) : sample;
  return {
    size: sample.size,
    distinct: sample.values.length,
    sketch: sketchOf(sample, rounding.step),
    isExact: rounding.step === 0,
    logLikelihood: (curve) => logLikelihood(curve, sample, rounding),
    roughLikelihood: (curve) => logLikelihood(curve, brief, rounding),
    distance: (curve) => kolmogorovDistance(curve, sample, rounding),
    keepsVariance: (curve, moments) => keepsVariance(curve, moments, sample, rounding),
  };
}
