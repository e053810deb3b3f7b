import type { ReadOptions } from "../base/column-options.js";
import { InputError } from "../base/errors.js";
import type { TimeUnit } from "../base/units.js";
import { counted, show } from "../base/words.js";
import { type Column, cellAt, refuseCell, type Voice } from "./cell.js";
import { stampsOnChosenDays } from "./chosen-days.js";
import { columnCounts } from "./column-counts.js";
import { DAY, type Stamps } from "./column-stamps.js";
import type { ColumnUnit } from "./column-times.js";
import { intervalStarts } from "./interval-starts.js";
import { wordsOf } from "./name-words.js";
import { type RowCounts, timesOf } from "./read-sample.js";
import type { Selection } from "./select-columns.js";

export interface Interval {
  start: number;
  length: number;
  /** 1 in a table without counts. */
  count: number;
  /** The mean service time; NaN if it is not told. */
  service: number;
  /** How many rows it is the sum of. */
  rows: number;
}

/** A table with a row for each interval of time. */
export interface Report extends ColumnUnit, Pick<Stamps, "scale"> {
  column: string;
  countColumn?: string;
  service?: { column: string; unit?: TimeUnit; spelt?: boolean };
  /** In order, and not overlapping. */
  intervals: Interval[];
  counts: RowCounts;
  weekdaysOnly?: boolean;
}

/** A row as an interval, with its index in the columns. */
type Row = Interval & { index: number };

function serviceTimes(column: Column, counts: Float64Array | undefined, options: ReadOptions, voice: Voice) {
  const { numbers, unit, spelt } = timesOf(column, options, voice);
  const negative = numbers.findIndex((time) => time < 0);
  if (negative >= 0) refuseCell(column, negative, "a service time cannot be negative");
  const areSums = counts && /\b(total|sum)\b/.test(wordsOf(column.name));
  if (areSums) voice.note(`${show(column.name)} is divided by the counts, to give mean service times`);
  // A report writes 0 where nobody was served.
  const means = numbers.map((time, i) => (time > 0 ? time / (areSums ? counts[i] : 1) : Number.NaN));
  return { means, about: { column: column.name, unit, spelt } };
}

function sumOf(rows: Row[]): Row {
  const total = (of: (row: Row) => number, among: Row[]): number =>
    among.reduce((sum, row) => sum + of(row), 0);
  const timed = rows.filter(({ service }) => Number.isFinite(service));
  const service = total((row) => row.count * row.service, timed) / total((row) => row.count, timed);
  return rows.length === 1
    ? rows[0]
    : { ...rows[0], count: total((row) => row.count, rows), service, rows: rows.length };
}

/** Rows of one date and time are the parts of a whole, such as its queues. Without dates they may be days. */
function checkShared(groups: Row[][], { column, dates }: Selection, dated: boolean, voice: Voice): void {
  const shared = groups.filter((rows) => rows.length > 1);
  if (shared.length === 0) return;
  const [first, second] = shared[0];
  const choose = `keep one with ${voice.spell("where", "COLUMN=VALUE")}`;
  if (!dated || dates?.weekdaysOnly)
    refuseCell(
      column,
      second.index,
      `row ${column.rows[first.index]} has that interval too; if they are days, name their dates with ${voice.spell("dateColumn", "NAME")}, or else ${choose}`,
    );
  const hasTotal = (rows: Row[]): boolean =>
    rows.length > 2 && rows.some(({ count }) => 2 * count === sumOf(rows).count);
  if (shared.length > 2 && shared.every(hasTotal))
    throw new InputError(
      `in each interval one row is the total of the others, which would count twice; ${choose}`,
    );
  voice.note(
    `added up the rows that share an interval, as rows ${column.rows[first.index]} and ${column.rows[second.index]} do; or ${choose}`,
  );
}

function merged(rows: Row[], selection: Selection, dated: boolean, voice: Voice): Row[] {
  const groups: Row[][] = [];
  for (const row of rows.toSorted((a, b) => a.start - b.start)) {
    const before = groups.at(-1)?.[0];
    if (before?.start === row.start && before.length === row.length) groups[groups.length - 1].push(row);
    else if (before && row.start < before.start + before.length * (1 - 1e-6))
      refuseCell(
        selection.column,
        row.index,
        `it overlaps another interval: ${cellAt(selection.column, before.index)}`,
      );
    else groups.push([row]);
  }
  checkShared(groups, selection, dated, voice);
  return groups.map(sumOf);
}

export function reportOf(selection: Selection, options: ReadOptions, voice: Voice): Report {
  const { column, dates } = selection;
  const { stamps, lengths } = intervalStarts(selection, options, voice);
  const chosen = stampsOnChosenDays(selection, stamps, options, voice);
  const keeps = chosen.stamps.chosen?.keeps ?? (() => true);
  const counts = selection.counts && columnCounts(selection.counts, options, voice);
  const service = selection.service && serviceTimes(selection.service, counts, options, voice);
  const all = Array.from(stamps.times, (start, index) => ({
    index,
    start,
    length: lengths[index],
    count: counts?.[index] ?? 1,
    service: service?.means[index] ?? Number.NaN,
    rows: 1,
  })).filter(({ start }) => keeps(Math.floor(start / DAY)));
  const untimed = all.filter(({ start }) => Number.isNaN(start));
  if (untimed.length > 0)
    voice.note(
      `left out ${counted(untimed.length, "row")} without a time, the first row ${column.rows[untimed[0].index]}`,
    );
  const rows = all.filter(({ start, count }) => !Number.isNaN(start + count));
  if (!rows.some(({ count }) => count > 0))
    throw new InputError(`${show(selection.counts?.name ?? column.name)} has no count above 0`);
  return {
    column: column.name,
    countColumn: selection.counts?.name,
    service: service?.about,
    intervals: merged(rows, selection, stamps.scale === "dated", voice),
    counts: {
      rows: column.rows.length + selection.filtered,
      filtered: chosen.selection.filtered,
      missing: all.length - rows.length,
      negative: 0,
      zeros: rows.filter(({ count }) => count === 0).length,
    },
    scale: stamps.scale,
    unit: stamps.unit,
    spelt: stamps.spelt,
    weekdaysOnly: dates?.weekdaysOnly,
  };
}
