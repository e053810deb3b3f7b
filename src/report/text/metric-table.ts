import type { TimeUnit } from "../../base/units.js";
import { entryOf } from "../../model/metric-entry.js";
import { unitOf, withUnit } from "../labels.js";
import type { Measured } from "../points.js";
import {
  differenceLine,
  exactCell,
  isCertain,
  meanText,
  type Reading,
  readingOf,
  valueLine,
} from "../reading.js";
import type { Block } from "./blocks.js";
import { type Column, widthOf } from "./columns.js";

export const NONE = "n/a";

/** The metrics to show, and the unit of their times. */
export interface Shown {
  metrics: readonly string[];
  timeUnit?: TimeUnit;
}

/** The codes of the warnings on a value. One about the whole point casts no doubt on what is always 0. */
export function doubtsOn(row: Measured, reading: Reading): string[] {
  if (!reading.value && reading.exact === undefined) return [];
  const named = row.warnings?.some(({ metrics }) => metrics?.includes(reading.metric));
  return !named && reading.value?.mean === 0 && isCertain(reading) ? [] : reading.warnings;
}

/** One point: a row for each metric. `intervalHead` is absent for exact values. */
export function metricColumns(
  point: Measured,
  { metrics, timeUnit }: Shown,
  intervalHead?: string,
): Column[] {
  const readings = metrics.map((name) => readingOf(point, name));
  const column = (head: string, cell: (reading: Reading) => string): Column => ({
    head,
    cells: readings.map(cell),
  });
  const unit = column("unit", ({ metric }) => unitOf(metric, timeUnit));
  const values: Column[] = intervalHead
    ? [
        { ...column("mean", (reading) => meanText(reading)?.mean ?? NONE), right: true },
        column(intervalHead, (reading) => meanText(reading)?.interval ?? ""),
        column("exact", exactCell),
      ]
    : [column("exact", (reading) => exactCell(reading) || NONE)];
  return [
    column("metric", ({ metric }) => withUnit(metric, entryOf(metric).paper ?? "")),
    ...values.map((value) => ({ ...value, numeric: true })),
    unit,
    column("warnings", (reading) => doubtsOn(point, reading).join(" ")),
  ];
}

const marked = (text: string, doubts: string[]): string => (doubts.length > 0 ? `${text} !` : text);

/** Whether any value of these metrics, or any difference, has a mark. */
export function anyMarked(rows: readonly Measured[], metrics: readonly string[]): boolean {
  const warned = rows.filter(({ warnings }) => warnings?.length);
  return warned.some((row) =>
    metrics.some((metric) => {
      const reading = readingOf(row, metric);
      return doubtsOn(row, reading).length + reading.differenceWarnings.length > 0;
    }),
  );
}

/** A metric's values, and beside them its exact values and differences where there are any. */
function columnsOf(rows: readonly Measured[], metric: string, unit: string, baseline?: number): Column[] {
  const readings = rows.map((row) => readingOf(row, metric));
  const column = (head: string, cell: (reading: Reading, i: number) => string): Column => ({
    head,
    cells: readings.map(cell),
    numeric: true,
  });
  const columns = [
    column(withUnit(metric, unit), (reading, i) =>
      marked(valueLine(reading) || NONE, doubtsOn(rows[i], reading)),
    ),
  ];
  if (readings.some(({ value, exact }) => value && exact !== undefined))
    columns.push(column("exact", (reading) => (reading.value ? exactCell(reading) : "")));
  if (baseline !== undefined) {
    const cell = (reading: Reading, i: number): string =>
      i === baseline ? "baseline" : marked(differenceLine(reading) || NONE, reading.differenceWarnings);
    columns.push(column("difference", cell));
  }
  return columns;
}

const total = (columns: Column[]): number => columns.reduce((sum, column) => sum + widthOf(column), 0);

/** The length of a line that has all these metrics side by side. */
export function lineLength(rows: readonly Measured[], { metrics, timeUnit }: Shown, paired: boolean): number {
  const baseline = paired ? 0 : undefined;
  return total(metrics.flatMap((metric) => columnsOf(rows, metric, unitOf(metric, timeUnit), baseline)));
}

/** Many points or windows: a line for each, in as many tables as `width` requires, each led by `keys`. */
export function* metricBlocks(
  rows: readonly Measured[],
  { keys, facts = [], baseline }: { keys: Column[]; facts?: Column[]; baseline?: number },
  { metrics, timeUnit }: Shown,
  width: number,
): Generator<Block> {
  const room = width - total(keys);
  let block: Column[] = [];
  const groups = metrics.map((metric) => columnsOf(rows, metric, unitOf(metric, timeUnit), baseline));
  for (const columns of groups) {
    if (block.length > 0 && total(block) + total(columns) > room) {
      yield { columns: [...keys, ...block] };
      block = [];
    }
    block.push(...columns);
  }
  yield { columns: [...keys, ...block, ...facts] };
}
