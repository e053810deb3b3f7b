// One metric at one point or window, and the words for it that every format shares.
import { entryOf, quantileOf } from "../model/metric-entry.js";
import type { Estimate } from "../results/results.js";
import { belowText, type EstimateText, estimateText, exactText, joined, unseenText } from "./digits.js";
import { codesFor, type Measured } from "./points.js";

export interface Reading {
  metric: string;
  value: Estimate | null;
  difference?: Estimate | null;
  exact?: number;
  /** The exact value is known only to lie below `exact`. */
  upperBound?: boolean;
  /** The codes of the warnings on the value, and of those on the difference alone. */
  warnings: string[];
  differenceWarnings: string[];
}

/** A metric's reading at each point, or in each window. */
export type Readings = (index: number) => Reading;

export function readingOf(row: Measured, metric: string): Reading {
  const value = row.metrics[metric];
  const codes = (of?: string): string[] =>
    codesFor(
      row.warnings?.filter((warning) => warning.of === of),
      metric,
    );
  return {
    metric,
    value: value && "mean" in value ? value : null,
    difference: row.differences?.[metric],
    exact: value?.exact,
    upperBound: Boolean(value && "upperBound" in value && value.upperBound),
    warnings: codes(),
    differenceWarnings: codes("differences"),
  };
}

/** A window has no warnings of its own, but a mean at the end of its range that could be otherwise rests on no event. */
function isUnseen({ metric, value, warnings }: Reading): boolean {
  if (!value) return false;
  const { mean, low, high } = value;
  const [least, most] = entryOf(metric).range;
  if (warnings.includes("no-events")) return mean === least || mean === most;
  if (quantileOf(metric)) return false;
  return (
    (mean === least && low === least && high !== least) || (mean === most && high === most && low === null)
  );
}

/** Whether the model itself fixes the value. */
export function isCertain(reading: Reading): boolean {
  const { value, metric } = reading;
  if (!value || isUnseen(reading) || quantileOf(metric)) return false;
  return estimateText(value).interval === "no variation";
}

export function meanText(reading: Reading): EstimateText | undefined {
  const { value } = reading;
  if (!value) return undefined;
  if (isUnseen(reading)) return unseenText(value);
  const text = estimateText(value);
  // A quantile on an atom has equal bounds, though the times behind it vary.
  const onAtom = text.interval === "no variation" && !isCertain(reading);
  return onAtom ? { ...text, interval: `[${text.mean}, ${text.mean}]` } : text;
}

export function exactCell({ exact, upperBound, value }: Reading): string {
  if (exact === undefined) return "";
  return upperBound ? belowText(exact) : exactText(exact, value);
}

/** The estimate with its interval, or else the exact value; empty if there is neither. */
export function valueLine(reading: Reading): string {
  const text = meanText(reading);
  return text ? joined(text) : exactCell(reading);
}

/** A signed difference. Two points whose runs never differed are not thereby known to be equal. */
export function differenceLine(reading: Reading): string {
  const { difference, differenceWarnings } = reading;
  if (!difference) return "";
  const flat = difference.low === 0 && difference.high === 0;
  const unseen =
    differenceWarnings.includes("no-events") || isUnseen(reading) || (flat && !isCertain(reading));
  if (difference.mean === 0 && unseen) return joined(unseenText(difference));
  const text = estimateText(difference);
  return `${difference.mean > 0 && text.interval ? "+" : ""}${joined(text)}`;
}
