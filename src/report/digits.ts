import type { Estimate } from "../results/results.js";

/** Differences below this share of a value are rounding noise. */
const NOISE = 1e-12;

const exponentOf = (value: number): number => Number(value.toExponential().split("e")[1]);

/** Whether a number of this size reads better as 1.2e-7 than as 0.00000012. */
const isExtreme = (size: number): boolean => size !== 0 && (size < 1e-4 || size >= 1e9);

/** At most `digits` significant digits, without trailing zeros. */
export function significant(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  return isExtreme(Math.abs(rounded)) ? rounded.toExponential().replace("+", "") : String(rounded);
}

export function percent(share: number): string {
  return `${significant(share * 100, 10)}%`;
}

/** `value` in whole units of 10^place: rounded down, to the nearest, or up. */
function roundedAt(value: number, place: number, direction: -1 | 0 | 1, scientific: boolean): string {
  let units = Math.round(value / Number(`1e${place}`));
  if ((Number(`${units}e${place}`) - value) * direction < 0) units += direction;
  const rounded = Number(`${units}e${place}`);
  if (!scientific) return rounded.toFixed(Math.max(0, -place));
  return units === 0 ? "0" : rounded.toExponential(String(Math.abs(units)).length - 1).replace("+", "");
}

/** A lone bound to three digits, rounded away from the mean. */
function loneBound(value: number, direction: -1 | 1): string {
  return value === 0 ? "0" : roundedAt(value, exponentOf(value) - 2, direction, isExtreme(Math.abs(value)));
}

export interface EstimateText {
  mean: string;
  /** "[low, high]", or words where there is no such interval. */
  interval: string;
}

/**
 * An estimate to two significant digits of its margin, with the bounds rounded outwards.
 * `unseen` says that a mean of 0 only means that no event was seen.
 */
export function estimateText({ mean, low, high }: Estimate, unseen = false): EstimateText {
  if (unseen && mean === 0)
    return { mean: "0", interval: high ? `none seen; up to ${loneBound(high, 1)}` : "none seen; no bound" };
  if (low === null || high === null || !Number.isFinite(high - low)) {
    let interval = "no interval";
    if (low !== null && Number.isFinite(low)) interval = `${loneBound(low, -1)} or more`;
    if (high !== null && Number.isFinite(high)) interval = `up to ${loneBound(high, 1)}`;
    return { mean: significant(mean, 3), interval };
  }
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

/** An estimate in one piece: "9.612 [9.551, 9.674]". */
export function estimateLine(estimate: Estimate, unseen = false): string {
  const { mean, interval } = estimateText(estimate, unseen);
  return interval.startsWith("[") ? `${mean} ${interval}` : `${mean} (${interval})`;
}

/** A signed difference. Two points that both saw no event are not thereby known to be equal. */
export function differenceLine(difference: Estimate, unseen: boolean): string {
  return `${difference.mean > 0 ? "+" : ""}${estimateLine(difference, unseen && difference.low === difference.high)}`;
}

/** An exact value to six digits, or to as many as it takes to compare it with its estimate. */
export function exactText(exact: number, estimate?: Estimate): string {
  const width = estimate?.low == null || estimate.high === null ? 0 : estimate.high - estimate.low;
  const size = Math.abs(exact);
  const needed = width > size * NOISE ? Math.ceil(Math.log10(size / width)) + 2 : 0;
  return significant(exact, Math.max(6, needed));
}
