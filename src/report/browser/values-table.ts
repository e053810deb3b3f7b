import { grouped } from "../../base/words.js";
import { differenceLine, estimateText, exactText, percent } from "../digits.js";
import type { Overview } from "../page/data.js";
import { isUnseen, type Reading } from "../page/reading.js";
import { type Column, classOf, isFilled } from "../text/columns.js";
import type { Readings } from "./blocks.js";
import { chooser, controls, element } from "./dom.js";
import { levelAt } from "./grid.js";

const PAGE = 30;

function columnsOf(overview: Overview, metric: string, readings: Readings, points: number[]): Column[] {
  const { factors, baseline, replications, confidence } = overview;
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
  const text = (reading: Reading) => reading.value && estimateText(reading.value, isUnseen(reading));
  return [
    column("point", (point) => String(point + 1), true),
    ...factors.flatMap((factor) => [
      column(factor.title, (point) => factor.labels[levelAt(factor, point)]),
      column("values", (point) => factor.descriptions?.[levelAt(factor, point)] ?? ""),
    ]),
    column(metric, (_, reading) => text(reading)?.mean ?? "n/a", true),
    column(`${percent(confidence)} interval`, (_, reading) => text(reading)?.interval ?? ""),
    column("exact", (_, { exact, value }) =>
      exact === undefined ? "" : exactText(exact, value ?? undefined),
    ),
    column("difference", (point, reading) => {
      if (point === baseline) return "baseline";
      return reading.difference ? differenceLine(reading.difference, isUnseen(reading)) : "";
    }),
    column("replications", (point) => (uneven ? grouped(replications[point]) : ""), true),
    column("warnings", (_, { warnings }) => warnings),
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
