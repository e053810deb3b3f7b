// The chart that `report --figure` draws of some results.
import { InputError } from "../../base/errors.js";
import { counted, show } from "../../base/words.js";
import { entryOf } from "../../model/metric-entry.js";
import type { Chart } from "../charts/chart.js";
import { contextOf } from "../charts/context.js";
import { distributionChart } from "../charts/distribution-chart.js";
import { axesOf, type Context, labelAt, legendOf, levelAt, looksLogarithmic } from "../charts/grid.js";
import { metricNote, sampleOf } from "../charts/samples.js";
import { byPromise, firstSelection } from "../charts/selection.js";
import { metricChart } from "../charts/sweep-charts.js";
import { windowChart } from "../charts/window-chart.js";
import { metricLabel } from "../labels.js";
import { DISTRIBUTED } from "../levels.js";
import { binned } from "../page/pack.js";
import { type AnyPoint, type AnyResults, windowsOf } from "../points.js";
import { readingOf } from "../reading.js";
import { spread } from "../spread.js";
import { disturbancesOf } from "../storm/disturbance.js";
import { heldLevels } from "./held-levels.js";
import { mapChart } from "./map-chart.js";

export interface Layout {
  /** A varied path, "scenario", "time" or "distribution"; or two paths with a comma between them, for a map. */
  against?: string;
  /** The value at which to hold a varied path, or the scenario. */
  at?: Record<string, string>;
}

const MOST_CURVES = 10;

function sweepChart(
  points: readonly AnyPoint[],
  context: Context,
  metric: string,
  { against, at }: Layout,
): Chart {
  const held = heldLevels(context, at);
  const free = byPromise(context.factors.filter((factor) => !held.has(factor)));
  const first = firstSelection(context, metric, (point) => readingOf(points[point], metric));
  const axis = axesOf(context.factors).find(({ title }) => title === against) ?? free[0];
  if (!axis || held.has(axis.factor))
    throw new InputError("`at` holds the parameter of the axis; leave one free to draw against");
  const lines = free.find(({ factor }) => factor !== axis.factor)?.factor;
  const levels = new Map([...first.levels, ...held]);
  return metricChart(context, { ...first, axis, lines, levels, logX: looksLogarithmic(axis.values) });
}

/** A curve for each point, over time or over the levels of a distribution. */
function curvesChart(results: AnyResults, context: Context, metric: string, { against, at }: Layout): Chart {
  const points: readonly AnyPoint[] = results.points;
  const held = [...heldLevels(context, at)];
  const all = [...points.keys()].filter((i) => held.every(([factor, level]) => levelAt(factor, i) === level));
  const drawn = spread(all, MOST_CURVES);
  const free = context.factors.filter((factor) => !held.some(([other]) => other === factor));
  const series = legendOf({ ...context, factors: free }, drawn);
  const curves = drawn.map((i) => ({ point: points[i], label: labelAt(context.factors, i) }));
  const size = DISTRIBUTED.find((name) => name === metric && against === "distribution");
  const chart = size
    ? distributionChart(
        size,
        curves.map(({ point, label }) => ({ label, binned: binned(point, size) })),
        series,
      )
    : windowChart(
        context,
        metric,
        curves.map(({ point, label }) => {
          const windows = windowsOf(point);
          const bounds = windows.map(({ start, end }): [number, number] => [start, end]);
          return {
            label,
            bounds,
            shades: disturbancesOf(results, point),
            readings: (i: number) => readingOf(windows[i], metric),
          };
        }),
        series,
      );
  if (drawn.length < all.length)
    chart.notes.push(`Showing ${drawn.length} of ${counted(all.length, "point")}.`);
  return chart;
}

function loneChart(point: AnyPoint, context: Context, metric: string): Chart {
  return {
    kind: "dots",
    title: entryOf(metric).label,
    notes: [metricNote(metric, context)],
    x: { title: "", labels: [""] },
    y: { title: metricLabel(metric, context.timeUnit) },
    samples: [sampleOf(readingOf(point, metric), 0, 0, "")],
  };
}

/** What a metric can be drawn against, the default first. Time leads, unless the sweep has a curve to show. */
function choicesFor(points: readonly AnyPoint[], { factors }: Context, metric: string): string[] {
  const windows = windowsOf(points[0]);
  const time = windows.length > 1 && metric in windows[0].metrics ? ["time"] : [];
  const size = DISTRIBUTED.find((name) => name === metric);
  const distribution =
    size && points.some(({ distributions }) => distributions?.[size]) ? ["distribution"] : [];
  const [best] = byPromise(factors);
  const axes = [...new Set([best, ...axesOf(factors)].flatMap((axis) => axis?.title ?? []))];
  return best?.values ? [...axes, ...time, ...distribution] : [...time, ...axes, ...distribution];
}

export function chooseChart(results: AnyResults, metric: string, { against, at }: Layout): Chart {
  const { points } = results;
  const context = contextOf(results);
  const map = mapChart(points, context, metric, { against, at });
  if (map) return map;
  const choices = choicesFor(points, context, metric);
  if (against !== undefined && !choices.includes(against)) {
    const allowed = choices.join(", ") || "nothing, as they are one point without windows";
    throw new InputError(
      `\`against\` is ${show(against)}; these results can draw ${metric} against ${allowed}`,
    );
  }
  const chosen = against ?? choices.find((choice) => !Object.hasOwn(at ?? {}, choice));
  if (chosen === "time" || chosen === "distribution")
    return curvesChart(results, context, metric, { against: chosen, at });
  if (points.length > 1) return sweepChart(points, context, metric, { against, at });
  heldLevels(context, at);
  return loneChart(points[0], context, metric);
}
