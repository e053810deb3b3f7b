import { entryOf } from "../../model/metric-entry.js";
import { percent } from "../digits.js";
import type { Measured } from "../points.js";
import { isCertain, readingOf } from "../reading.js";
import type { DotChart } from "./chart.js";
import { readingTip } from "./samples.js";

/** One point's intervals on a common scale, if it has any: each as a percentage of its mean. */
export function precisionChart(point: Measured, metrics: string[], confidence: number): DotChart | undefined {
  const rows = metrics.flatMap((name) => {
    const reading = readingOf(point, name);
    const { value } = reading;
    const bounded = value?.mean && value.low !== null && value.high !== null && !isCertain(reading);
    return bounded ? [{ name, reading, value }] : [];
  });
  if (rows.length === 0) return undefined;
  const samples = rows.map(({ name, reading, value }, x) => {
    const relative = (other?: number | null): number | null =>
      other == null ? null : 100 * (other / value.mean - 1);
    return {
      series: 0,
      x,
      mean: 0,
      low: relative(value.low),
      high: relative(value.high),
      exact: relative(value.exact),
      warned: reading.warnings.length > 0,
      tip: readingTip(name, reading),
    };
  });
  return {
    kind: "dots",
    title: "How closely each metric is known",
    notes: [`Simulated, with ${percent(confidence)} intervals.`],
    x: { title: "", labels: rows.map(({ name }) => entryOf(name).label) },
    y: { title: "Distance from the mean (%)" },
    samples,
  };
}
