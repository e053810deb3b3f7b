import { entryOf } from "../../model/metric-entry.js";
import type { StaffResults } from "../../results/answers.js";
import type { CurveChart, Sample, Scale } from "../charts/chart.js";
import { metricNote, sampleOf } from "../charts/samples.js";
import { TIME_TITLE } from "../charts/x-axis.js";
import { significant } from "../digits.js";
import { metricLabel } from "../labels.js";
import { type Measured, windowsOf } from "../points.js";
import { readingOf } from "../reading.js";
import { openWindows, planLabels } from "./plan-words.js";
import { levelsOf } from "./requirements.js";

const PLAN = "This plan";

/** From the first opening to the last closing. */
function spanOf(results: StaffResults): {
  x: Scale;
  shown: { window: number; from: number; to: number; label: string }[];
} {
  const { points, model, plan } = results;
  const [open, labels] = [openWindows(results), planLabels(results)];
  const shown = windowsOf(points[0])
    .map(({ start, end }, window) => ({ window, from: start, to: end, label: labels[window] }))
    .slice(open[0], open[open.length - 1] + 1);
  const time = {
    from: shown[0].from,
    end: shown[shown.length - 1].to,
    unit: model.timeUnit,
    origin: plan.start,
  };
  return { x: { title: plan.start === undefined ? TIME_TITLE : "Time of day", time }, shown };
}

/** A value at both edges of its window, and in the middle for the pointer. */
const across = (from: number, to: number, sample: Omit<Sample, "x">): Sample[] =>
  [from, (from + to) / 2, to].map((x) => ({ ...sample, x }));

/** Lines that keep a value for the whole of its window. */
function stepChart(
  results: StaffResults,
  lines: [label: string, values: number[]][],
): Omit<CurveChart, "title" | "notes" | "y"> {
  const { x, shown } = spanOf(results);
  const samples = lines.flatMap(([name, values], series) =>
    shown.flatMap(({ window, from, to, label }): Sample[] => {
      const sample = {
        series,
        mean: values[window],
        tip: `${label}\n${name}: ${significant(values[window], 4)}`,
      };
      return across(from, to, sample);
    }),
  );
  const series = lines.length > 1 ? { title: "", labels: lines.map(([label]) => label) } : undefined;
  return { kind: "curves", stepped: true, x, samples, series };
}

export const demandChart = (results: StaffResults): CurveChart => ({
  ...stepChart(results, [["New customers", results.plan.arrivals]]),
  title: "Demand",
  notes: ["The mean number of new customers in each window. Their retrials come on top."],
  y: { title: "New customers" },
});

export function staffChart(results: StaffResults): CurveChart {
  const { erlang, load, rostered } = results.plan;
  const lines: [string, number[]][] = [
    [PLAN, results.servers.counts],
    [`${erlang.formula} alone`, erlang.counts],
    ["Load", load],
  ];
  if (rostered) lines.push(["Rostered", rostered]);
  return {
    ...stepChart(results, lines),
    title: "Staff",
    notes: ["The load is the number of servers that the new customers would keep busy."],
    y: { title: "Servers" },
  };
}

/** What the plan and the formula's schedule deliver, against the target. */
export function deliveryChart(results: StaffResults, metric: string): CurveChart {
  const { plan, points, model, settings, servers } = results;
  const { x, shown } = spanOf(results);
  const labels = [PLAN, `${plan.erlang.formula} alone`];
  const rows: Measured[][] = [windowsOf(points[0]), plan.erlang.metrics.map((metrics) => ({ metrics }))];
  const samples = rows.flatMap((windows, series) =>
    shown.flatMap(({ window, from, to, label }) => {
      const row = servers.counts[window] > 0 ? windows[window] : { metrics: {} };
      return across(from, to, sampleOf(readingOf(row, metric), series, from, `${labels[series]}\n${label}`));
    }),
  );
  return {
    kind: "curves",
    stepped: true,
    title: entryOf(metric).label,
    notes: [metricNote(metric, settings)],
    x,
    y: { title: metricLabel(metric, model.timeUnit), tight: true },
    series: { title: "", labels },
    samples,
    levels: levelsOf(plan.requirements, metric, model.timeUnit),
  };
}
