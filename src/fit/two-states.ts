// Poisson arrivals whose rate switches between two values at exponential times, fitted to gaps of mean about 1.
import { maximise } from "./maximise.js";

export interface TwoStates {
  rates: [number, number];
  /** The mean time in each state. */
  means: [number, number];
}

const statesOf = ([a, b, c, d]: number[]): TwoStates => ({ rates: [a, b], means: [c, d] });

export const meanRate = ({ rates, means }: TwoStates): number =>
  (rates[0] * means[0] + rates[1] * means[1]) / (means[0] + means[1]);

/** The rate at which the state is forgotten. */
const decayOf = ({ means }: TwoStates): number => 1 / means[0] + 1 / means[1];

/** What the index of dispersion of very long windows has above 1. */
function excessOf(states: TwoStates): number {
  const { rates, means } = states;
  const variance = (means[0] * means[1] * (rates[0] - rates[1]) ** 2) / (means[0] + means[1]) ** 2;
  return (2 * variance) / (meanRate(states) * decayOf(states));
}

/** The variance of the count in a window of this length, over its mean. */
export function dispersionAt(states: TwoStates, window: number): number {
  const x = decayOf(states) * window;
  return 1 + excessOf(states) * (1 + Math.expm1(-x) / x);
}

/** The spectrum of the counts at an angular frequency, over that of Poisson arrivals. */
export const spectrumAt = (states: TwoStates, frequency: number): number =>
  1 + excessOf(states) / (1 + (frequency / decayOf(states)) ** 2);

/**
 * The forward recursion: each gap t multiplies the chances of the states by exp(D0·t)·D1. D0 has the real
 * eigenvalues `slow` and `slow − spread`, so exp(D0·t) = exp(slow·t)·(P + exp(−spread·t)·(I − P)), with P a projection.
 */
export function twoStateLikelihood(states: TwoStates, gaps: Float64Array): number {
  const [[rateA, rateB], [leaveA, leaveB]] = [states.rates, states.means.map((mean) => 1 / mean)];
  const half = (rateB + leaveB - rateA - leaveA) / 2;
  const spread = 2 * Math.sqrt(half ** 2 + leaveA * leaveB);
  const slow = (spread - rateA - leaveA - rateB - leaveB) / 2;
  const [stayA, stayB, toB, toA] = [
    0.5 + half / spread,
    0.5 - half / spread,
    leaveA / spread,
    leaveB / spread,
  ];
  let a = (rateA * leaveB) / (rateA * leaveB + rateB * leaveA);
  let b = 1 - a;
  let sum = 0;
  for (let i = 0; i < gaps.length; i++) {
    const fast = Math.exp(-spread * gaps[i]);
    const nextA = (a * (stayA + fast * stayB) + b * toA * (1 - fast)) * rateA;
    b = (b * (stayB + fast * stayA) + a * toB * (1 - fast)) * rateB;
    a = nextA;
    sum += slow * gaps[i];
    const size = a + b;
    if (size > 1e-50 && size < 1e50) continue;
    sum += Math.log(size);
    a /= size;
    b /= size;
  }
  return sum + Math.log(a + b);
}

/** Bursts of every length, share of the time and strength, all with a mean rate of 1. */
const STARTS = [1, 10, 100, 1000].flatMap((cycle) =>
  [0.02, 0.15, 0.5, 0.85].flatMap((share) =>
    [0.05, 0.4, 0.8].map((low) => [
      (1 - low * (1 - share)) / share,
      low,
      4 * cycle * share,
      4 * cycle * (1 - share),
    ]),
  ),
);

/** The most likely states, the busier first. */
export function fitTwoStates(gaps: Float64Array): TwoStates & { logLikelihood: number } {
  const height = (parameters: number[]): number => twoStateLikelihood(statesOf(parameters), gaps);
  const heights = STARTS.map((start) => height(start) || -Infinity);
  const start = STARTS[heights.indexOf(Math.max(...heights))];
  // A simplex can collapse before it reaches the top, so it starts afresh once.
  const [a, b, c, d] = maximise(height, [maximise(height, [start], 0.5)], 0.02);
  const best = a > b ? [a, b, c, d] : [b, a, d, c];
  return { ...statesOf(best), logLikelihood: height(best) };
}
