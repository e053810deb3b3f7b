// The Kolmogorov distance hardly sees a few long times, though they make most of a queue's wait.
import type { Curve } from "./families.js";
import { average, type Frequencies } from "./frequencies.js";
import { gammaCdf } from "./gamma-cdf.js";
import { type Rounding, shareBeyond } from "./observation.js";

/** The sample's variance over the curve's may lie here. A sample usually falls short of a long-tailed law's. */
export const TOLERATED = { least: 1 / 1.5, most: 1.2 };
/** A tail less likely than this is no chance. */
export const UNLIKELY = 0.001;

/**
 * How likely the curve is to give a tail as long as the sample's, and one as short: the least such chance
 * among the 1st, 2nd, 4th, ... longest values, down to a tenth of all. The number beyond a far point is Poisson.
 */
function tailChances(curve: Curve, { values, counts, size }: Frequencies, rounding: Rounding) {
  const chances = { asLong: 1, asShort: 1 };
  let [index, seen] = [values.length, 0];
  for (let rank = 1; rank <= Math.max(1, size / 10); rank *= 2) {
    while (seen < rank) seen += counts[--index];
    const expected = (x: number): number => size * shareBeyond(curve, x, rounding);
    // Of a Poisson number with mean m, gammaCdf(m, k) is the chance of k or more.
    chances.asLong = Math.min(chances.asLong, gammaCdf(expected(values[index] - rounding.step), rank));
    chances.asShort = Math.min(chances.asShort, 1 - gammaCdf(expected(values[index]), rank));
  }
  return chances;
}

/** The sample's variance over that of a curve with these two moments, rounded and without zeros as the sample is. */
function varianceRatio(
  curve: Curve,
  [first, second]: number[],
  sample: Frequencies,
  rounding: Rounding,
): number {
  if (!Number.isFinite(second)) return 0;
  const mean = average(sample);
  const kept = rounding.step === 0 ? 1 : 1 - curve.cdf(rounding.step / 2);
  const noise = rounding.step ** 2 / (rounding.gaps ? 6 : 12);
  return average(sample, (x) => (x - mean) ** 2) / (second / kept - (first / kept) ** 2 + noise);
}

/** False if the curve's variance is far from the sample's, and the longest values show that this is no chance. */
export function keepsVariance(
  curve: Curve,
  moments: number[],
  sample: Frequencies,
  rounding: Rounding,
): boolean {
  const found = varianceRatio(curve, moments, sample, rounding);
  const { asLong, asShort } = tailChances(curve, sample, rounding);
  const tooThin = found > TOLERATED.most && asLong < UNLIKELY;
  const tooHeavy = found < TOLERATED.least && asShort < UNLIKELY;
  return !tooThin && !tooHeavy;
}
