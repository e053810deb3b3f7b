import { entryOf } from "../../model/metric-entry.js";
import { windowLabels } from "../clock.js";
import { metricLabel } from "../labels.js";
import type { Readings } from "../reading.js";
import type { Categories, CurveChart } from "./chart.js";
import type { Context } from "./grid.js";
import { metricNote, sampleOf } from "./samples.js";
import { TIME_TITLE } from "./x-axis.js";

/** One point's readings of a metric, window by window. */
export interface Course {
  label: string;
  bounds: [start: number, end: number][];
  readings: Readings;
}

export function windowChart(
  context: Context,
  metric: string,
  courses: Course[],
  series?: Categories,
): CurveChart {
  const { timeUnit } = context;
  const samples = courses.flatMap(({ label, bounds, readings }, i) => {
    const times = windowLabels(bounds, timeUnit);
    return bounds.map(([start, end], window) =>
      sampleOf(readings(window), i, (start + end) / 2, `${label}\n${times[window]}`.trim()),
    );
  });
  return {
    kind: "curves",
    title: `${entryOf(metric).label} over time`,
    notes: [metricNote(metric, context), "Each value stands at the middle of its window."],
    x: { title: TIME_TITLE, time: { end: courses[0]?.bounds.at(-1)?.[1] ?? 1, unit: timeUnit } },
    y: { title: metricLabel(metric, timeUnit) },
    series,
    samples,
  };
}
