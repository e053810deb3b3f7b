// One point's metrics in a page: the leading ones large, and all of them in a table.
import { entryOf } from "../../model/metric-entry.js";
import type { Context } from "../charts/grid.js";
import { precisionChart } from "../charts/precision-chart.js";
import { percent } from "../digits.js";
import { unitOf } from "../labels.js";
import type { Measured } from "../points.js";
import { exactCell, meanText, type Reading, readingOf } from "../reading.js";
import { doubtsOn, NONE } from "../text/metric-table.js";
import { escaped, fixedChart, section, table } from "./html.js";

function valueText(reading: Reading, { timeUnit }: Context): string {
  const text = meanText(reading)?.mean ?? exactCell(reading);
  return text ? `${text} ${unitOf(reading.metric, timeUnit)}`.trim() : NONE;
}

export function metricTiles(point: Measured, metrics: readonly string[], context: Context): string {
  const tiles = metrics.map((name) => {
    const reading = readingOf(point, name);
    const { label, meaning } = entryOf(name);
    const doubts = doubtsOn(point, reading);
    const notes = [meanText(reading)?.interval, doubts.length > 0 && `warning: ${doubts.join(" ")}`, meaning];
    const small = notes.map((note) => (note ? `<small>${escaped(note)}</small>` : "")).join("");
    return `<div${doubts.length > 0 ? ' class="warned"' : ""}>${escaped(label)}<strong>${escaped(valueText(reading, context))}</strong>${small}</div>`;
  });
  return `<div class="tiles">${tiles.join("")}</div>\n`;
}

export function pointSection(point: Measured, metrics: string[], context: Context): string {
  const { confidence } = context;
  const readings = metrics.map((name) => readingOf(point, name));
  const values = table([
    {
      head: "metric",
      cells: metrics.map((name) => entryOf(name).label),
      notes: metrics.map((name) => `${name}: ${entryOf(name).meaning}`),
    },
    {
      head: confidence ? `mean, ${percent(confidence)} interval` : "exact",
      cells: readings.map((reading) => valueText(reading, context)),
      notes: readings.map((reading) => meanText(reading)?.interval ?? ""),
    },
    { head: "exact", cells: readings.map((reading) => (reading.value ? exactCell(reading) : "")) },
    { head: "warnings", cells: readings.map((reading) => doubtsOn(point, reading).join(" ")) },
  ]);
  const chart = confidence ? precisionChart(point, metrics, confidence) : undefined;
  return section("Metrics", values + (chart ? fixedChart(chart) : ""), "metrics");
}
