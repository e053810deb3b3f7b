// How the counts of a stream vary, measured from gaps of mean about 1.
import { meanOf, sumOf } from "../base/sums.js";
import { spectrumAt, type TwoStates } from "./two-states.js";

export interface Dispersion {
  /** The length of a window, which is the mean number of arrivals in it. */
  window: number;
  windows: number;
  /** Variance over mean of the counts; 1 for Poisson arrivals. */
  index: number;
  /** Its standard error, were the windows independent. */
  error: number;
}

const FEWEST_WINDOWS = 50;

function countsIn(gaps: Float64Array, window: number, windows: number): Float64Array {
  const counts = new Float64Array(windows);
  let time = 0;
  for (let i = 0; i < gaps.length; i++) {
    time += gaps[i];
    if (time < windows * window) counts[Math.floor(time / window)]++;
  }
  return counts;
}

/** For windows of 1, 4, 16, ... arrivals, as long as there are enough of them. */
export function dispersions(gaps: Float64Array): Dispersion[] {
  const [length, rows] = [sumOf(gaps), [] as Dispersion[]];
  for (let window = 1; length / window >= FEWEST_WINDOWS; window *= 4) {
    const windows = Math.floor(length / window);
    const counts = countsIn(gaps, window, windows);
    const mean = meanOf(counts);
    const [second, fourth] = [2, 4].map((power) => meanOf(counts.map((count) => (count - mean) ** power)));
    rows.push({
      window,
      windows,
      index: second / mean,
      error: Math.sqrt((fourth - second ** 2) / windows) / mean,
    });
  }
  return rows;
}

/** Whether some index is well above 1, by more than Poisson arrivals would be by chance. */
export const isBursty = (rows: Dispersion[]): boolean =>
  rows.some(({ index, window, windows }) => index > 1.25 + 4.5 * Math.sqrt((2 + 1 / window) / windows));

const BINS = 4096;

/**
 * The period with which the rate repeats, if it does: a peak of the periodogram that two states would not make.
 * Over their spectrum, each ordinate is about exponential of mean 1.
 */
export function periodOf(gaps: Float64Array, states: TwoStates): number | undefined {
  const length = sumOf(gaps);
  const counts = countsIn(gaps, length / BINS, BINS);
  const cosines = counts.map((_, i) => Math.cos((2 * Math.PI * i) / BINS));
  let peak = { cycles: 0, ratio: 20 };
  for (let cycles = 2; cycles < BINS / 4; cycles++) {
    let [real, imaginary] = [0, 0];
    for (let i = 0; i < BINS; i++) {
      real += counts[i] * cosines[(cycles * i) % BINS];
      imaginary += counts[i] * cosines[(cycles * i + BINS / 4) % BINS];
    }
    const ratio =
      (real ** 2 + imaginary ** 2) / gaps.length / spectrumAt(states, (2 * Math.PI * cycles) / length);
    if (ratio > peak.ratio) peak = { cycles, ratio };
  }
  return peak.cycles > 0 ? length / peak.cycles : undefined;
}

/** Whether short gaps tend to follow short ones, by more than chance at 0.05%. */
export function areCorrelated(gaps: Float64Array): boolean {
  const logs = gaps.map((gap) => Math.log(gap + 0.01));
  const mean = meanOf(logs);
  const products = sumOf(logs.subarray(1).map((x, i) => (x - mean) * (logs[i] - mean)));
  return products / sumOf(logs.map((x) => (x - mean) ** 2)) > 3.3 / Math.sqrt(gaps.length);
}
