import type { ReadOptions } from "../base/column-options.js";
import { InputError } from "../base/errors.js";
import { filtered } from "../base/filtered.js";
import { LIMITS } from "../base/limits.js";
import { counted, show } from "../base/words.js";
import { type Column, isMissing, refuseCell, type Voice } from "./cell.js";
import { onChosenDays, stampsOnChosenDays } from "./chosen-days.js";
import { refuseRanges } from "./clock-range.js";
import { wholeCounts } from "./column-counts.js";
import { columnStamps, type Stamps } from "./column-stamps.js";
import { type ColumnUnit, columnTimes, type Times } from "./column-times.js";
import { countsHint } from "./counts-hint.js";
import { type Selection, selectColumns } from "./select-columns.js";

/** What became of a table's rows. Missing and negative values are left out; zeros are kept. */
export interface RowCounts {
  /** Rows of data, before any filter. */
  rows: number;
  filtered: number;
  missing: number;
  negative: number;
  zeros: number;
}

export interface Sample extends ColumnUnit {
  column: string;
  /** The column's times in the order of its rows, or the gaps between `arrivals`. */
  values: Float64Array;
  counts: RowCounts;
  /** With `timestamps`: the arrival times, sorted. */
  arrivals?: Stamps;
  /** With `censored`: 1 for each value that the true time is longer than. */
  censored?: Float64Array;
  /** With `countColumn`: how often each value occurs. */
  weights?: Float64Array;
  /** Says so if each row seems to stand for many. */
  hint?: string;
}

export function timesOf(column: Column, options: ReadOptions, voice: Voice): Times {
  const times = columnTimes(column, options, voice);
  const bad = times.numbers.findIndex(
    (x, i) => !(Math.abs(x) <= LIMITS.magnitude) && !isMissing(column.cells[i]),
  );
  if (bad < 0) return times;
  const dated = /\d[-/.]\w+[-/.]\d/.test(String(column.cells[bad]));
  const hint = dated ? `; for arrival times add ${voice.spell("timestamps", "true")}` : "";
  return refuseCell(
    column,
    bad,
    `it must be a number (up to 1e30), a duration such as 0:02:30 or 150s, or empty${hint}`,
  );
}

function gapsOf({ times, scale }: Stamps): Float64Array {
  // Seconds since 1970 are exact to a microsecond only, and what lies below that is noise.
  const tidy = (gap: number): number => (scale === "plain" ? gap : Math.round(gap * 1e6) / 1e6);
  return times.subarray(1).map((time, i) => tidy(time - times[i]));
}

function arrivalsOf({ column, dates }: Selection, options: ReadOptions, voice: Voice): Stamps {
  refuseRanges(column, voice);
  return columnStamps(column, dates, options, voice);
}

/** Takes the times out of a column, and reports each kind of value that is odd or left out. */
export function sampleOf(whole: Selection, options: ReadOptions, voice: Voice): Sample {
  const { selection, stamps } = options.timestamps
    ? stampsOnChosenDays(whole, arrivalsOf(whole, options, voice), options, voice)
    : { selection: onChosenDays(whole, options, voice), stamps: undefined };
  const { column } = selection;
  const { numbers, unit, spelt } = stamps
    ? { ...stamps, numbers: stamps.times }
    : timesOf(column, options, voice);
  const report = (test: (x: number) => boolean, verb: string, kind: string): number => {
    const count = filtered(numbers, test).length;
    if (count === 0) return 0;
    const where = `${show(column.name)}, the first in row ${column.rows[numbers.findIndex(test)]}`;
    voice.note(`${verb} ${counted(count, kind)} in ${where}`);
    return count;
  };
  const missing = report(Number.isNaN, "left out", "missing value");
  const negative = stamps ? 0 : report((x) => x < 0, "left out", "negative value");
  const arrivals = stamps && { ...stamps, times: filtered(numbers, (x) => !Number.isNaN(x)).sort() };
  const values = arrivals ? gapsOf(arrivals) : filtered(numbers, (x) => x >= 0).map(Math.abs);
  if (values.length === 0)
    throw new InputError(
      `${show(column.name)} has ${stamps ? "fewer than two times" : "no values of 0 or more"}`,
    );
  const zeros = stamps
    ? filtered(values, (gap) => gap === 0).length
    : report((x) => x === 0, "found", "zero");
  const counts = {
    rows: numbers.length + selection.filtered,
    filtered: selection.filtered,
    missing,
    negative,
    zeros,
  };
  const ofValues = (each: Float64Array): Float64Array => filtered(each, (_, i) => numbers[i] >= 0);
  const censored = selection.censored && ofValues(Float64Array.from(selection.censored.cells, Number));
  const weights = selection.counts && ofValues(wholeCounts(selection.counts, options, voice));
  const hint = weights ? undefined : countsHint(selection, values, arrivals);
  if (weights)
    counts.zeros = filtered(weights, (_, i) => values[i] === 0).reduce((sum, count) => sum + count, 0);
  return { column: column.name, values, counts, arrivals, unit, spelt, censored, weights, hint };
}

/** The times in one column of a table. Messages leave the file's name to the caller. */
export async function readSample(path: string, options: ReadOptions, voice: Voice): Promise<Sample> {
  return sampleOf(await selectColumns(path, options, voice), options, voice);
}
