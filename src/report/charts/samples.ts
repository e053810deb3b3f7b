import { entryOf } from "../../model/metric-entry.js";
import { percent } from "../digits.js";
import { exactCell, type Reading, valueLine } from "../reading.js";
import type { Sample } from "./chart.js";
import type { Context } from "./grid.js";

/** The warnings under which a value depends on how long the run was. */
const UNSTEADY = ["unstable", "growing", "never-settles"];

export function readingTip(heading: string, reading: Reading): string {
  const { value, exact, warnings } = reading;
  const lines = [heading, valueLine(reading) || "no value"];
  if (value && exact !== undefined) lines.push(`exact ${exactCell(reading)}`);
  if (warnings.length > 0) lines.push(`warnings: ${warnings.join(" ")}`);
  return lines.filter(Boolean).join("\n");
}

/** An exact value with no estimate beside it is the curve itself. A mere bound is drawn as 0. */
export function sampleOf(reading: Reading, series: number, x: number, heading: string): Sample {
  const { value, upperBound, warnings } = reading;
  const exact = upperBound ? 0 : reading.exact;
  return {
    series,
    x,
    ...(value ? { mean: value.mean, low: value.low, high: value.high, exact } : { mean: exact ?? null }),
    warned: warnings.length > 0,
    unsteady: warnings.some((code) => UNSTEADY.includes(code)),
    tip: readingTip(heading, reading),
  };
}

/** What a metric means, and how its values were found. */
export function metricNote(metric: string, { confidence }: Pick<Context, "confidence">): string {
  const source =
    confidence === undefined ? "Exact values." : `Simulated, with ${percent(confidence)} intervals.`;
  const { meaning } = entryOf(metric);
  return meaning ? `${metric}: ${meaning}. ${source}` : source;
}
