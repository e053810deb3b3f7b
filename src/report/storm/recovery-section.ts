// What a page says of a storm's recovery.
import type { Results } from "../../results/results.js";
import { type Context, labelAt, mapFactors } from "../charts/grid.js";
import { firstSelection } from "../charts/selection.js";
import { heatChart } from "../charts/sweep-charts.js";
import { durationText } from "../clock.js";
import { metricLabel } from "../labels.js";
import { fixedChart, paragraphs, section, table } from "../page/html.js";
import { metricTiles } from "../page/metric-sections.js";
import { meanText, readingOf } from "../reading.js";
import type { Column } from "../text/columns.js";
import { doubtsOn, NONE } from "../text/metric-table.js";

/** The most points that get a row. */
const ROWS = 12;

function metricColumn({ points }: Results, metric: string, { timeUnit }: Context): Column {
  const readings = points.map((point) => readingOf(point, metric));
  return {
    head: metricLabel(metric, timeUnit),
    cells: readings.map((reading) => meanText(reading)?.mean ?? NONE),
    notes: readings.map((reading, i) =>
      [meanText(reading)?.interval ?? "", ...doubtsOn(points[i], reading)].join(" "),
    ),
  };
}

function recoveryView(results: Results, metrics: string[], context: Context): string {
  const { points } = results;
  if (points.length === 1) return metricTiles(points[0], metrics, context);
  const selection = firstSelection(context, metrics[0], (point) => readingOf(points[point], metrics[0]));
  const map = mapFactors(context) && heatChart(context, selection);
  if (map) return fixedChart(map);
  if (points.length > ROWS) return "";
  const names = { head: "Point", cells: points.map((_, i) => labelAt(context.factors, i)) };
  return table([names, ...metrics.map((metric) => metricColumn(results, metric, context))]);
}

export function recoverySection(results: Results, context: Context): string {
  const { recoveryFrom = 0, recoverySize, horizon = 0 } = results.settings;
  const metrics = context.storm?.recovery ?? [];
  const view = metrics.length > 0 && recoveryView(results, metrics, context);
  if (!view) return "";
  const [from, to] = [recoveryFrom, horizon].map((time) => durationText(time, context.timeUnit));
  const size =
    recoverySize === undefined
      ? "no more are present than there are servers"
      : `at most ${recoverySize} are present`;
  const meaning = `Counted from ${from} until ${size}, if that comes before ${to}.`;
  return section("Recovery", paragraphs([meaning]) + view, "recovery");
}
