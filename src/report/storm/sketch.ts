// A storm's course in a terminal: a line of bars for each point.
import { inChunks } from "../../base/chunks.js";
import { meanOf } from "../../base/sums.js";
import type { Results } from "../../results/results.js";
import { durationText } from "../clock.js";
import { significant } from "../digits.js";
import { unitOf } from "../labels.js";
import { type AnyPoint, type Measured, windowsOf } from "../points.js";
import { readingOf } from "../reading.js";
import type { Block } from "../text/blocks.js";
import type { Column } from "../text/columns.js";
import { keyColumns } from "../text/point-columns.js";
import { disturbancesOf } from "./disturbance.js";

const BARS = "▁▂▃▄▅▆▇█";
const OPEN = "?";
const MOST_BARS = 30;

/** NaN where no window of a group has a value. */
function heightsOf(point: AnyPoint, metric: string, size: number): number[] {
  return inChunks(windowsOf(point), size).map((group) =>
    meanOf(group.flatMap((window) => readingOf(window, metric).value?.mean ?? [])),
  );
}

/** How many bars at the end hold a mere lower bound. Those sink towards the horizon, and would pass for a recovery. */
function openBars(point: AnyPoint, metric: string, size: number): number {
  const isOpen = (window: Measured): boolean => readingOf(window, metric).warnings.includes("unfinished");
  const groups = inChunks(windowsOf(point), size);
  return groups.length - 1 - groups.findLastIndex((group) => !group.some(isOpen));
}

function barColumn({ points, model }: Results, metric: string, size: number, marks: string): Column {
  const rows = points.map((point) => heightsOf(point, metric, size));
  const top = Math.max(0, ...rows.flat().filter(Number.isFinite));
  const bar = (height: number): string => BARS[Math.round((7 * height) / (top || 1))] ?? " ";
  const lineOf = (heights: number[], open: number): string =>
    heights
      .slice(0, heights.length - open)
      .map(bar)
      .join("") + OPEN.repeat(open);
  return {
    head: `${metric}, 0 to ${significant(top, 3)} ${unitOf(metric, model.timeUnit)}`.trim(),
    cells: [
      ...rows.map((heights, i) => lineOf(heights, openBars(points[i], metric, size))),
      ...(marks ? [marks] : []),
    ],
  };
}

export function* sketchBlocks(results: Results, metrics: readonly string[]): Generator<Block> {
  const { points, model } = results;
  const windows = points.map(windowsOf).find(({ length }) => length > 0) ?? [];
  const size = Math.ceil(windows.length / MOST_BARS);
  const groups = inChunks(windows, size).map((group) => [group[0].start, group[group.length - 1].end]);
  const shades = points.flatMap((point) => disturbancesOf(results, point));
  const marks = groups
    .map(([start, end]) => (shades.some(({ from, to }) => from < end && to > start) ? "^" : " "))
    .join("")
    .trimEnd();
  const keys = keyColumns(results).short.map((key) => ({
    ...key,
    cells: [...key.cells, ...(marks ? [""] : [])],
  }));
  const bars = metrics.map((metric) => barColumn(results, metric, size, marks));
  const key = [
    `Over time, a bar for each ${durationText(groups[0][1], model.timeUnit)}`,
    marks && "^ marks the disturbance",
    bars.some(({ cells }) => cells.some((cell) => cell.includes(OPEN))) &&
      `${OPEN} is cut short by the horizon`,
  ];
  yield { lines: [key.filter(Boolean).join("; ")] };
  yield { columns: [...keys, ...bars] };
}
