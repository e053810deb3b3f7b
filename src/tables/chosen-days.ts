// Keeps the rows of the days that `weekdays` and `dates` name.
import { asOption, type ColumnOptions, type Spell } from "../base/column-options.js";
import { InputError } from "../base/errors.js";
import { filtered } from "../base/filtered.js";
import { counted, show } from "../base/words.js";
import { type Column, isMissing, type Voice } from "./cell.js";
import { columnDays } from "./column-days.js";
import { DAY, type Stamps } from "./column-stamps.js";
import { isoDay, parseDay } from "./parse-day.js";
import { keepRows, type Selection } from "./select-columns.js";
import { splitStamp } from "./split-stamp.js";
import { weekdayNamed, weekdayOf } from "./weekdays.js";

export type DayChoice = Pick<ColumnOptions, "weekdays" | "dates">;

const itemsOf = (list: string | string[]): string[] => [list].flat().flatMap((text) => text.split(","));

/** "fri-mon" runs over the weekend. */
function weekdaysIn(item: string, spell: Spell): number[] {
  const ends = item.split(/[-–:]/).map(weekdayNamed);
  if (ends.length > 2 || ends.includes(-1))
    throw new InputError(
      `${show(item)} is no weekday; write ${spell("weekdays", "mon-fri")} or ${spell("weekdays", "sat,sun")}`,
    );
  const [first, last = first] = ends;
  return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, i) => (first + i) % 7);
}

function rangeIn(item: string, spell: Spell): [first: number, last: number] {
  const ends = item.split(":").map((text) => (/^\s*\d{4}-/.test(text) ? parseDay(text, "ymd") : Number.NaN));
  const [first, last = first] = ends;
  if (ends.length <= 2 && first <= last) return [first, last];
  throw new InputError(
    `${show(item)} is no date or range of dates; write ${spell("dates", "2026-03-02:2026-03-06,2026-03-09")}`,
  );
}

/** Whether to keep a day, counted from 1970; undefined if all are kept. */
export function dayFilter(
  { weekdays, dates }: DayChoice,
  spell: Spell = asOption,
): ((day: number) => boolean) | undefined {
  if (weekdays === undefined && dates === undefined) return undefined;
  const named =
    weekdays === undefined ? undefined : itemsOf(weekdays).flatMap((item) => weekdaysIn(item, spell));
  const ranges = dates === undefined ? undefined : itemsOf(dates).map((item) => rangeIn(item, spell));
  return (day) =>
    (named?.includes(weekdayOf(day)) ?? true) &&
    (ranges?.some(([first, last]) => day >= first && day <= last) ?? true);
}

function spanOf(values: Float64Array): [first: number, last: number] {
  const known = filtered(values, (x) => !Number.isNaN(x));
  return [
    known.reduce((a, b) => Math.min(a, b), Infinity),
    known.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

function rowsOn(
  selection: Selection,
  days: Float64Array,
  keeps: (day: number) => boolean,
  voice: Voice,
): Selection {
  const kept = keepRows(selection, (i) => keeps(days[i]));
  const [first, last] = spanOf(days);
  if (kept.column.rows.length === 0) {
    const span =
      first <= last && !selection.dates?.weekdaysOnly
        ? `; the table runs from ${isoDay(first)} to ${isoDay(last)}`
        : "";
    throw new InputError(`no row is on the days asked for${span}`);
  }
  if (kept.filtered > selection.filtered)
    voice.note(`filtered out ${counted(kept.filtered - selection.filtered, "row")} of other days`);
  return kept;
}

/** For a column of arrival times, which has been read into `stamps`. */
export function stampsOnChosenDays(
  selection: Selection,
  stamps: Stamps,
  options: DayChoice,
  voice: Voice,
): { selection: Selection; stamps: Stamps } {
  const keeps = dayFilter(options, voice.spell);
  if (!keeps) return { selection, stamps };
  if (stamps.scale !== "dated")
    throw new InputError(`${show(selection.column.name)} has no dates, so days cannot be chosen`);
  const days = stamps.times.map((time) => Math.floor(time / DAY));
  const times = filtered(stamps.times, (_, i) => keeps(days[i]));
  const chosen = { keeps, span: spanOf(stamps.times) };
  return { selection: rowsOn(selection, days, keeps, voice), stamps: { ...stamps, times, chosen } };
}

function daysOf(dates: Column, { dateOrder }: ColumnOptions, voice: Voice): Float64Array {
  const texts = dates.cells.map((cell) => (isMissing(cell) ? "" : splitStamp(cell).date));
  const firstAt = new Map<string, number>();
  for (const [i, text] of texts.entries()) if (text && !firstAt.has(text)) firstAt.set(text, i);
  const days = columnDays(dates, firstAt, dateOrder, voice);
  return Float64Array.from(texts, (text) => days.get(firstAt.get(text) ?? -1) ?? Number.NaN);
}

/** For a column of durations, whose days are those of another column. */
export function onChosenDays(selection: Selection, options: ColumnOptions, voice: Voice): Selection {
  const [keeps, { dates }] = [dayFilter(options, voice.spell), selection];
  if (!keeps) return selection;
  if (!dates) throw new InputError(`${show(selection.column.name)} has no dates, so days cannot be chosen`);
  if (!options.dateColumn) voice.note(`the dates are taken from ${show(dates.name)}`);
  return rowsOn(selection, daysOf(dates, options, voice), keeps, voice);
}
