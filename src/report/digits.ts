import { roundedTo } from "../base/rounding.js";
import type { Estimate } from "../results/results.js";

/** Differences below this share of a value are rounding noise. */
const NOISE = 1e-12;

const exponentOf = (value: number): number => Number(value.toExponential().split("e")[1]);

/** Whether a number of this size reads better as 1.2e-7 than as 0.00000012. */
const isExtreme = (size: number): boolean => size !== 0 && (size < 1e-4 || size >= 1e9);

/** At most `digits` significant digits, without trailing zeros. */
export function significant(value: number, digits = 6): string {
  const rounded = roundedTo(value, digits);
  return isExtreme(Math.abs(rounded)) ? rounded.toExponential().replace("+", "") : String(rounded);
}

export function percent(share: number): string {
  return `${significant(share * 100, 10)}%`;
}

/** A share to three digits: "85.2%". */
export const roughPercent = (share: number): string => `${significant(share * 100, 3)}%`;

/** `value` in whole units of 10^place: rounded down, to the nearest, or up. */
function roundedAt(value: number, place: number, direction: -1 | 0 | 1, scientific: boolean): string {
  let units = Math.round(value / Number(`1e${place}`));
  if ((Number(`${units}e${place}`) - value) * direction < 0) units += direction;
  const rounded = Number(`${units}e${place}`);
  if (!scientific) return rounded.toFixed(Math.max(0, -place));
  return units === 0 ? "0" : rounded.toExponential(String(Math.abs(units)).length - 1).replace("+", "");
}

/** A lone bound, rounded away from the mean, to three digits of its distance from `origin`. */
function loneBound(value: number, direction: -1 | 1, origin = 0): string {
  if (value === 0) return "0";
  return roundedAt(value, exponentOf(value - origin) - 2, direction, isExtreme(Math.abs(value)));
}

export interface EstimateText {
  mean: string;
  /** "[low, high]", or words where there is no such interval. */
  interval: string;
}

const finite = (bound: number | null): bound is number => Number.isFinite(bound);

/** A value that rests on no event. A bound at the value itself is only the end of the metric's range. */
export function unseenText({ mean, low, high }: Estimate): EstimateText {
  const below = finite(low) && low < mean && loneBound(low, -1, mean);
  const above = finite(high) && high > mean && loneBound(high, 1, mean);
  const bounds =
    below && above ? `${below} to ${above}` : above ? `up to ${above}` : below && `down to ${below}`;
  const seen = mean === 0 ? "none seen" : "no exception seen";
  return { mean: significant(mean), interval: bounds ? `${seen}; ${bounds}` : seen };
}

function oneSidedText({ mean, low, high }: Estimate): EstimateText {
  const text = significant(mean, 3);
  if (finite(high)) return { mean: text, interval: `at most ${loneBound(high, 1)}` };
  if (!finite(low)) return { mean: text, interval: "no interval" };
  if (low === 0) return { mean: text, interval: "no upper bound" };
  const bound = `at least ${loneBound(low, -1)}`;
  return low < mean ? { mean: text, interval: bound } : { mean: bound, interval: "" };
}

/** An estimate to two significant digits of its margin, with the bounds rounded outwards. */
export function estimateText(estimate: Estimate): EstimateText {
  const { mean, low, high } = estimate;
  if (!finite(low) || !finite(high)) return oneSidedText(estimate);
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low <= size * NOISE) return { mean: significant(mean), interval: "no variation" };

  // The nearer bound sets the digits, unless the mean all but touches it.
  const nearer = Math.min(mean - low, high - mean);
  const margin = Math.max(nearer > 0 ? nearer : (high - low) / 2, (high - low) / 20);
  const place = Math.max(exponentOf(margin) - 1, -320);
  const text = (value: number, direction: -1 | 0 | 1): string =>
    roundedAt(value, place, direction, isExtreme(size));
  return { mean: text(mean, 0), interval: `[${text(low, -1)}, ${text(high, 1)}]` };
}

/** In one piece: "9.612 [9.551, 9.674]". */
export function joined({ mean, interval }: EstimateText): string {
  if (!interval) return mean;
  return interval.startsWith("[") ? `${mean} ${interval}` : `${mean} (${interval})`;
}

export const estimateLine = (estimate: Estimate): string => joined(estimateText(estimate));

/** A value that is known only to lie below `bound`. */
export const belowText = (bound: number): string => `< ${loneBound(bound, 1).replace(/\.?0+(?=e)/, "")}`;

/** An exact value to six digits, or to as many as it takes to compare it with its estimate. */
export function exactText(exact: number, estimate?: Estimate | null): string {
  const width = estimate?.low == null || estimate.high === null ? 0 : estimate.high - estimate.low;
  const size = Math.abs(exact);
  const needed = width > size * NOISE ? Math.ceil(Math.log10(size / width)) + 2 : 0;
  return significant(exact, Math.max(6, needed));
}
