import { entryOf, quantileOf } from "../../model/metric-entry.js";
import { windowLabels } from "../clock.js";
import { unitOf, withUnit } from "../labels.js";
import type { Readings } from "../reading.js";
import type { Categories, CurveChart, Shade } from "./chart.js";
import type { Context } from "./grid.js";
import { metricNote, sampleOf } from "./samples.js";
import { distinctShades, shadeNotes } from "./shades.js";
import { TIME_TITLE } from "./x-axis.js";

/** One point's readings of a metric, window by window. */
export interface Course {
  label: string;
  bounds: [start: number, end: number][];
  readings: Readings;
  shades?: Shade[];
}

/** What a service's engineers call the metrics of a storm's course, with a note where the name could mislead. */
function stormWords(metric: string): { name: string; note?: string } {
  if (metric === "throughput") return { name: "Goodput" };
  if (metric === "attemptRate") return { name: "Offered attempts" };
  const percent = quantileOf(metric)?.percent;
  return {
    name: percent ? `P${percent} latency` : "Mean latency",
    note: `It runs from the first attempt to the answer or to giving up${percent ? ", and goes by the window of arrival" : ""}.`,
  };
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
  const { name, note } = context.storm?.course.includes(metric)
    ? stormWords(metric)
    : { name: entryOf(metric).label, note: undefined };
  const shades = distinctShades(courses.flatMap(({ shades = [] }) => shades));
  return {
    kind: "curves",
    title: `${name} over time`,
    notes: [
      metricNote(metric, context),
      ...(note ? [note] : []),
      "Each value stands at the middle of its window.",
      ...shadeNotes(shades, timeUnit),
    ],
    x: { title: TIME_TITLE, time: { end: courses[0]?.bounds.at(-1)?.[1] ?? 1, unit: timeUnit } },
    y: { title: withUnit(name, unitOf(metric, timeUnit)) },
    shades,
    series,
    samples,
  };
}
