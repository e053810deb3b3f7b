import type { Curve } from "./families.js";
import { average, type Frequencies } from "./frequencies.js";

/** How true times became the recorded ones. */
export interface Rounding {
  /** The step of the recorded values; 0 for none worth counting. */
  step: number;
  /** Whether they are gaps between rounded instants, which are off by up to a whole step. */
  gaps: boolean;
}

/** The step of the recorded values, or 0 if it is too fine beside their mean to change a fit. */
export const stepWorthCounting = (step: number, mean: number): number => (step > mean / 500 ? step : 0);

/** Five-point Gauss–Legendre rule on [0, 1]. */
const NODES = [0.046910077030668, 0.230765344947158, 0.5, 0.769234655052842, 0.953089922969332];
const WEIGHTS = [
  0.118463442528095, 0.239314335249683, 0.284444444444444, 0.239314335249683, 0.118463442528095,
];

/** P(recorded value ≤ x), for x on the grid. */
function recordedCdf(curve: Curve, { step, gaps }: Rounding): (x: number) => number {
  if (!gaps) return (x) => curve.cdf(x + step / 2);
  // The first instant lies anywhere in its step. Far from zero the middle of the step stands for all of it.
  return (x) =>
    x > 50.5 * step
      ? curve.cdf(x + step / 2)
      : NODES.reduce((sum, node, i) => sum + WEIGHTS[i] * curve.cdf(x + node * step), 0);
}

/**
 * Of positive values. A rounded value stands for its interval, and counts given that it was not recorded as
 * zero: so the fit is right whether the zeros were short times or no times at all.
 */
export function logLikelihood(curve: Curve, sample: Frequencies, rounding: Rounding): number {
  const { step } = rounding;
  if (step === 0) return sample.size * average(sample, curve.logDensity);
  const cdf = recordedCdf(curve, rounding);
  const logDensity = (x: number): number => {
    const mass = cdf(x) - cdf(x - step);
    // Far in the tail the difference has no digits left.
    return mass > 1e-9 ? Math.log(mass / step) : curve.logDensity(x);
  };
  // Nor has the ratio, for a curve that would turn nearly all into zeros.
  const positive = 1 - cdf(0);
  return positive > 1e-3 ? sample.size * (average(sample, logDensity) - Math.log(positive)) : -Infinity;
}

/** The largest difference between the sample's distribution function and that of the curve, rounded alike. */
export function kolmogorovDistance(curve: Curve, sample: Frequencies, rounding: Rounding): number {
  const { step } = rounding;
  const cdf = step === 0 ? curve.cdf : recordedCdf(curve, rounding);
  const zero = step === 0 ? 0 : cdf(0);
  let [below, distance] = [0, 0];
  for (const [i, x] of sample.values.entries()) {
    const upTo = (cdf(x) - zero) / (1 - zero);
    const before = step === 0 ? upTo : (cdf(x - step) - zero) / (1 - zero);
    distance = Math.max(distance, Math.abs(before - below / sample.size));
    below += sample.counts[i];
    distance = Math.max(distance, Math.abs(upTo - below / sample.size));
  }
  return distance;
}

/** The share of the positive recorded values that lie above x. */
export function shareBeyond(curve: Curve, x: number, rounding: Rounding): number {
  if (rounding.step === 0) return Math.max(0, 1 - curve.cdf(x));
  const cdf = recordedCdf(curve, rounding);
  return Math.max(0, (1 - cdf(x)) / (1 - cdf(0)));
}
