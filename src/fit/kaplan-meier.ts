// Kaplan and Meier, "Nonparametric estimation from incomplete observations".
import { type Frequencies, weightedFrequencies } from "./frequencies.js";

/** The estimate just after a time at which some ended. */
export interface Drop {
  time: number;
  survival: number;
  /** Greenwood's sum: the variance of the estimate over its square. */
  variance: number;
  /** Those still watched just before. */
  atRisk: number;
  ended: number;
}

/** `step` is the rounding. Of those cut short in the same step as others ended, half were still watched. */
export function kaplanMeier(ended: Frequencies, cut: Frequencies, step: number): Drop[] {
  let [left, next, survival, variance] = [ended.size + cut.size, 0, 1, 0];
  return ended.values.map((time, i) => {
    while (cut.values[next] < time) left -= cut.counts[next++];
    const count = ended.counts[i];
    const atRisk = left - (step > 0 && cut.values[next] === time ? cut.counts[next] / 2 : 0);
    survival *= 1 - count / atRisk;
    variance += count / (atRisk * (atRisk - count));
    left -= count;
    return { time, survival, variance, atRisk, ended: count };
  });
}

const POINTS = { body: 60, tail: 16 };

/** The mean of what is left of a time that has lasted long: as if exponential, at the rate of the last quarter to end. */
function remainingMean(ended: Frequencies, cut: Frequencies): number {
  let [from, count] = [ended.values.length, 0];
  while (from > 0 && count < Math.max(10, ended.size / 4)) count += ended.counts[--from];
  const start = ended.values[from - 1] ?? 0;
  const watched = ({ values, counts }: Frequencies): number =>
    values.reduce((sum, value, i) => sum + counts[i] * Math.max(0, value - start), 0);
  return (watched(ended) + watched(cut)) / count;
}

/** The estimate as a few values with their shares, and an exponential tail for the share that outlasts the data. */
export function estimatedShares(drops: Drop[], ended: Frequencies, cut: Frequencies): Frequencies {
  const [values, weights]: number[][] = [[], []];
  const last = drops[drops.length - 1];
  let [before, share, moment] = [1, 0, 0];
  for (const drop of drops) {
    share += before - drop.survival;
    moment += (before - drop.survival) * drop.time;
    before = drop.survival;
    if (share < Math.min((1 - last.survival) / POINTS.body, before / 4) && drop !== last) continue;
    values.push(moment / share);
    weights.push(share);
    [share, moment] = [0, 0];
  }
  const [start, mean] = [Math.max(last.time, cut.values.at(-1) ?? 0), remainingMean(ended, cut)];
  // The means of equal shares of an exponential, from the integral of −log.
  const integral = (p: number): number => (p > 0 ? p - p * Math.log(p) : 0);
  for (let i = 0; i < POINTS.tail; i++) {
    values.push(start + mean * POINTS.tail * (integral((i + 1) / POINTS.tail) - integral(i / POINTS.tail)));
    weights.push(last.survival / POINTS.tail);
  }
  return weightedFrequencies(values, weights);
}
