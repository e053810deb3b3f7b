import type { ColumnOptions } from "../base/column-options.js";
import { InputError } from "../base/errors.js";
import { show } from "../base/words.js";
import { type Cell, type Column, cellAt, isMissing, refuseCell, type Voice } from "./cell.js";
import { columnDays } from "./column-days.js";
import { type ColumnUnit, columnTimes } from "./column-times.js";
import { SERIAL_1970 } from "./parse-day.js";
import { quantityOf } from "./quantity.js";
import { type Stamp, splitStamp } from "./split-stamp.js";

export interface Stamps extends ColumnUnit {
  /** One per cell; NaN where it is missing. */
  times: Float64Array;
  /** "dated": seconds since 1970 on the log's own clock. "clock": seconds. "plain": the column's own unit. */
  scale: "dated" | "clock" | "plain";
  /** Where only some days were kept: which, and the first and last time of the whole log. */
  chosen?: { keeps(day: number): boolean; span: [first: number, last: number] };
}

export const DAY = 86_400;

const EXAMPLE = "it must be a time such as 2026-02-01 07:02:47";

/** Unix times, in seconds down to nanoseconds, and serial dates are known by their size. */
function numericStamps(column: Column, options: ColumnOptions, voice: Voice): Stamps {
  const { numbers: times, unit, spelt } = columnTimes(column, options, voice);
  const bad = times.findIndex((time, i) => !Number.isFinite(time) && !isMissing(column.cells[i]));
  if (bad >= 0) refuseCell(column, bad, "it must be a number, like the first of the column");
  if (spelt) return { times, scale: "plain", unit, spelt };
  const within = (low: number, high: number): boolean => !times.some((time) => time < low || time > high);
  const perSecond = [1, 1e3, 1e6, 1e9].find((factor) => within(6e8 * factor, 4e9 * factor));
  if (perSecond) {
    voice.note(`${show(column.name)} is read as Unix time, so hours are in UTC and gaps in seconds`);
    return { times: times.map((time) => time / perSecond), scale: "dated", unit: "s" };
  }
  const onGrid = (perUnit: number, slack: number): boolean =>
    !times.some((time) => Math.abs(time * perUnit - Math.round(time * perUnit)) > slack);
  const serial = within(20_000, 70_000);
  // Whole seconds make long fractions of a day, unlike times that were rounded to a few decimals.
  if (serial && onGrid(DAY, 0.05) && !onGrid(1000, 1e-6)) {
    voice.note(`${show(column.name)} is read as a spreadsheet's serial dates, so gaps are in seconds`);
    return { times: times.map((time) => Math.round((time - SERIAL_1970) * DAY)), scale: "dated", unit: "s" };
  }
  const days = serial ? ", which is days if they are a spreadsheet's serial dates" : "";
  voice.note(`${show(column.name)} holds plain numbers, so gaps are in their unit${days}`);
  return { times, scale: "plain", unit };
}

/** Whether a cell is a number, or a time since the start such as 92s. */
const isNumeric = (cell: Cell, { seconds, date }: Stamp): boolean =>
  (seconds === undefined && /^[+-]?[\d ]*[.,]?\d*(e[+-]?\d+)?$/i.test(date)) ||
  quantityOf(String(cell))?.kind === "time";

/** Seconds to add to a stamp to put it on the first one's clock; undefined if that cannot be known. */
function zoneShift({ zone }: Stamp, first: Stamp): number | undefined {
  if (zone === first.zone) return 0;
  return typeof zone === "number" && typeof first.zone === "number" ? first.zone - zone : undefined;
}

/** Each cell's seconds since midnight, and its date as the index of the first cell that has that date. */
function splitColumn(column: Column, dates: Column | undefined, start: number) {
  const first = splitStamp(column.cells[start]);
  const seconds = new Float64Array(column.cells.length).fill(Number.NaN);
  const dateAt = new Uint32Array(column.cells.length);
  const firstAt = new Map<string, number>();
  let timed = false;
  for (let i = start; i < column.cells.length; i++) {
    if (isMissing(column.cells[i]) || (dates && isMissing(dates.cells[i]))) continue;
    const stamp = splitStamp(column.cells[i]);
    if (Number.isNaN(stamp.seconds) || (stamp.seconds === undefined && (dates || !first.date)))
      refuseCell(column, i, "it must be a time of day such as 7:02:47");
    if (!dates && !stamp.date !== !first.date) refuseCell(column, i, `${EXAMPLE}, or all must lack the date`);
    const shift =
      zoneShift(stamp, first) ??
      refuseCell(
        column,
        i,
        `its zone is unlike the first (${cellAt(column, start)}); give all an offset or none`,
      );
    seconds[i] = (stamp.seconds ?? 0) + shift;
    timed ||= stamp.seconds !== undefined;
    const { date } = dates ? splitStamp(dates.cells[i]) : stamp;
    dateAt[i] = firstAt.get(date) ?? i;
    if (dateAt[i] === i) firstAt.set(date, i);
  }
  return { seconds, dateAt, firstAt, timed };
}

/** The arrival times of a column, with the days from `dateColumn` if it has none of its own. */
export function columnStamps(
  column: Column,
  dateColumn: Column | undefined,
  options: ColumnOptions,
  voice: Voice,
): Stamps {
  const start = column.cells.findIndex((cell) => !isMissing(cell));
  if (start < 0) throw new InputError(`${show(column.name)} has no values`);
  const first = splitStamp(column.cells[start]);
  if (!options.dateColumn && isNumeric(column.cells[start], first))
    return numericStamps(column, options, voice);

  const hasDates = first.date !== "";
  const dates = options.dateColumn || !hasDates ? dateColumn : undefined;
  const { seconds, dateAt, firstAt, timed } = splitColumn(column, dates, start);
  const dateOption = voice.spell("dateColumn", "NAME");
  if (!timed && !dates)
    refuseCell(column, start, `${EXAMPLE}; for dates and times apart, name the times and add ${dateOption}`);
  if (!dates && !hasDates) {
    voice.note(`${show(column.name)} has no dates, so all is taken as one day; else use ${dateOption}`);
    return { times: seconds, scale: "clock", unit: "s" };
  }
  if (dates && !options.dateColumn) voice.note(`the dates are taken from ${show(dates.name)}`);
  const days = columnDays(dates ?? column, firstAt, options.dateOrder, voice);
  const times = seconds.map((time, i) => time + (days.get(dateAt[i]) ?? Number.NaN) * DAY);
  return { times, scale: "dated", unit: "s" };
}
