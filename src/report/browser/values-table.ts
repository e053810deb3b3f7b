import { grouped } from "../../base/words.js";
import { levelAt } from "../charts/grid.js";
import { percent, roughPercent } from "../digits.js";
import { metricLabel, parameterLabel } from "../labels.js";
import type { Overview } from "../page/data.js";
import { differenceLine, exactCell, meanText, type Reading, type Readings } from "../reading.js";
import { type Column, classOf, isFilled } from "../text/columns.js";
import { unpack } from "./blocks.js";
import { chooser, controls, element } from "./dom.js";

const PAGE = 30;

function columnsOf(overview: Overview, metric: string, readings: Readings, points: number[]): Column[] {
  const { factors, baseline, replications, confidence, timeUnit } = overview;
  const unfinished = unpack(overview.unfinished);
  const column = (
    head: string,
    cell: (point: number, reading: Reading) => string,
    right = false,
  ): Column => ({
    head,
    cells: points.map((point) => cell(point, readings(point))),
    right,
  });
  const uneven = replications.some((count) => count !== replications[0]);
  return [
    column("point", (point) => String(point + 1), true),
    ...factors.flatMap((factor) => [
      column(parameterLabel(factor.title, overview.units), (point) => factor.labels[levelAt(factor, point)]),
      column("values", (point) => factor.descriptions?.[levelAt(factor, point)] ?? ""),
    ]),
    column(
      metricLabel(metric, timeUnit),
      (_, reading) => meanText(reading)?.mean ?? (exactCell(reading) || "n/a"),
      true,
    ),
    column(`${percent(confidence ?? 0)} interval`, (_, reading) => meanText(reading)?.interval ?? ""),
    column("exact", (_, reading) => (reading.value ? exactCell(reading) : "")),
    column("difference", (point, reading) => (point === baseline ? "baseline" : differenceLine(reading))),
    column(
      "unfinished",
      (point) => (unfinished(point) === null ? "" : roughPercent(unfinished(point) ?? 0)),
      true,
    ),
    column("replications", (point) => (uneven ? grouped(replications[point]) : ""), true),
    column("warnings", (_, { warnings, differenceWarnings }) =>
      [...new Set([...warnings, ...differenceWarnings])].join(" "),
    ),
  ].filter(isFilled);
}

function tableOf(columns: Column[]): HTMLElement {
  const row = (tag: "th" | "td", text: (column: Column) => string): HTMLElement =>
    element("tr", {}, ...columns.map((column) => element(tag, { className: classOf(column) }, text(column))));
  const rows = columns[0].cells.map((_, i) => row("td", ({ cells }) => cells[i]));
  return element(
    "table",
    {},
    element(
      "thead",
      {},
      row("th", ({ head }) => head),
    ),
    element("tbody", {}, ...rows),
  );
}

/** Adds a table of one metric at every point, a page at a time. The function returned sets the metric. */
export function addValuesTable(
  parent: HTMLElement,
  overview: Overview,
): (metric: string, readings: Readings) => void {
  const holder = element("div", { className: "table" });
  const pages = Array.from({ length: Math.ceil(overview.points / PAGE) }, (_, i) => ({
    first: i * PAGE,
    length: Math.min(PAGE, overview.points - i * PAGE),
  }));
  let page = pages[0];
  let redraw = (): void => {};
  parent.append(holder);
  if (pages.length > 1) {
    const labels = pages.map(({ first, length }) => `${grouped(first + 1)} to ${grouped(first + length)}`);
    const turn = (i: number): void => {
      page = pages[i];
      redraw();
    };
    parent.append(controls(chooser(`Points, of ${grouped(overview.points)}`, labels, 0, turn)));
  }
  return (metric, readings) => {
    redraw = () => {
      const points = Array.from({ length: page.length }, (_, i) => page.first + i);
      holder.replaceChildren(tableOf(columnsOf(overview, metric, readings, points)));
    };
    redraw();
  };
}
