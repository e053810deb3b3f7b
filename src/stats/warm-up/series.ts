import { mser5 } from "./mser.js";

/** One count, as each pilot saw it at the same moments. */
export type Series = number[][];

export interface Verdict {
  /** Observations to drop. */
  cut: number;
  /** Whether the transient is over, and whether enough of the rest was seen to be sure. */
  isOver: boolean;
  isSure: boolean;
  /** Observations in a row that count as one. */
  correlation: number;
}

/** A series this steady around its level shows its transient without the help of other pilots. */
export const QUIET = 0.02;
/** After the cut, each pilot must span this many correlation lengths, or it may just not have wandered yet. */
const SPANS = 25;

const meanSeries = (series: Series): number[] =>
  series[0].map((_, i) => series.reduce((sum, own) => sum + own[i], 0) / series.length);

export function levelOf(series: Series, first = 0, end = series[0].length): number {
  let level = 0;
  for (const own of series) for (let i = first; i < end; i++) level += own[i];
  return level / (series.length * (end - first));
}

/** The level of the series from `first` on, its spread, and its integrated autocorrelation in observations. */
function describe(series: Series, first: number): { level: number; spread: number; correlation: number } {
  const { length } = series[0];
  const level = levelOf(series, first);
  const covariance = (lag: number): number => {
    let sum = 0;
    for (const own of series)
      for (let i = first + lag; i < length; i++) sum += (own[i] - level) * (own[i - lag] - level);
    return sum / (series.length * (length - first));
  };
  const variance = covariance(0);
  let correlation = 1;
  for (let lag = 1; variance > 0 && correlation * SPANS <= length; lag++) {
    const next = covariance(lag) / variance;
    if (next <= 0.02) break;
    correlation += 2 * next;
  }
  return { level, spread: Math.sqrt(variance), correlation };
}

/**
 * MSER stops where the bias drowns in the pilots' noise, but the real run has less noise, so the cut is twice MSER's
 * and at least twelve correlation lengths. On pure noise MSER is erratic: `isNoisy` drops only what clearly differs.
 */
export function judge(series: Series, isNoisy: boolean): Verdict {
  const { length } = series[0];
  let cut = mser5(meanSeries(series));
  const first = Math.min(cut, length / 2);
  const { level, spread, correlation } = describe(series, first);
  if (isNoisy && cut > 0) {
    const error = spread * Math.sqrt((correlation / series.length) * (1 / first + 1 / (length - first)));
    if (Math.abs(levelOf(series, 0, first) - level) < 3 * error) cut = 0;
  }
  const isQuiet = spread <= QUIET * level;
  return {
    cut: Math.max(2 * cut, isQuiet ? 1 : Math.ceil(12 * correlation)),
    isOver: cut <= length / 2,
    isSure: isQuiet || length - cut >= SPANS * correlation,
    correlation,
  };
}
