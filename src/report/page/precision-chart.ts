import type { Point } from "../../results/results.js";
import { percent } from "../digits.js";
import { codesFor, metricNames, metricTitle } from "../points.js";
import type { DotChart } from "./chart.js";
import { readingTip } from "./reading.js";

/** One point's intervals on a common scale, if it has any: each as a percentage of its mean. */
export function precisionChart(point: Point, confidence: number): DotChart | undefined {
  const rows = metricNames([point]).flatMap((name) => {
    const value = point.metrics[name];
    return value?.mean && value.low !== value.high ? [{ name, value }] : [];
  });
  if (rows.length === 0) return undefined;
  const samples = rows.map(({ name, value }, x) => {
    const relative = (other?: number | null): number | null =>
      other == null ? null : 100 * (other / value.mean - 1);
    const warnings = codesFor(point.warnings, name).join(" ");
    return {
      series: 0,
      x,
      mean: 0,
      low: relative(value.low),
      high: relative(value.high),
      exact: relative(value.exact),
      warned: warnings !== "",
      tip: readingTip(name, { value, exact: value.exact, warnings }),
    };
  });
  return {
    kind: "dots",
    title: "How closely each metric is known",
    notes: [`Simulated, with ${percent(confidence)} intervals.`],
    x: { title: "", labels: rows.map(({ name }) => metricTitle(name)) },
    y: { title: "distance from the simulated mean, %" },
    samples,
  };
}
