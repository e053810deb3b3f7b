// When each row of an interval report starts, and how long it lasts.

import type { ColumnOptions } from "../base/column-options.js";
import { InputError } from "../base/errors.js";
import { roundedTo } from "../base/rounding.js";
import { show } from "../base/words.js";
import { type Cell, type Column, isMissing, looksLikeDate, refuseCell, type Voice } from "./cell.js";
import { holdsRanges, splitRange } from "./clock-range.js";
import { columnStamps, DAY, type Stamps } from "./column-stamps.js";
import { commonest } from "./counts-hint.js";
import { HOURS, wordsOf } from "./name-words.js";
import type { Selection } from "./select-columns.js";
import { splitStamp } from "./split-stamp.js";

export interface Starts {
  /** One for each row; NaN where it has none. */
  stamps: Stamps;
  lengths: Float64Array;
}

const distinct = (times: Float64Array): number[] =>
  [...new Set(times)].filter((time) => !Number.isNaN(time)).sort((a, b) => a - b);

/** The stamps of a monitor, or of a spreadsheet, may be a second off. */
function onMinute(time: number): number {
  const minute = 60 * Math.round(time / 60);
  return Math.abs(time - minute) <= 2 ? minute : time;
}

const tidy = (time: number): number => roundedTo(time, 9);

/** How the whole numbers of a column are times of day, if they are: 9 and 10, or 930 and 1000. */
function clockOfNumbers({ name, cells }: Column, dated: boolean): ((digits: string) => string) | undefined {
  const filled = cells.filter((cell) => !isMissing(cell)).map(String);
  if (!filled.every((cell) => /^\d{1,4}( ?[-–] ?\d{1,4})?$/.test(cell))) return undefined;
  const numbers = filled.map((cell) => Number.parseInt(cell, 10));
  const areHours = HOURS.test(wordsOf(name)) || (dated && /time|start/i.test(name));
  if (numbers.every((x) => x <= 24)) return areHours ? (hour) => `${hour}:00` : undefined;
  if (!numbers.every((x) => x <= 2400 && x % 100 < 60 && x % 5 === 0)) return undefined;
  const skipsToHour = numbers.some((x, i) => x % 100 === 0 && numbers[i - 1] % 100 >= 30);
  const isEven = numbers.every((x, i) => x === numbers[0] + i * (numbers[1] - numbers[0]));
  if (!dated && (isEven || !skipsToHour) && !filled.some((cell) => /^0\d{3}/.test(cell))) return undefined;
  return (digits) => digits.padStart(4, "0").replace(/\d\d$/, ":$&");
}

/** The column with 9, 0930, 9 AM and dates alone written as stamps are. */
function asStamps(column: Column, dated: boolean): Column {
  const clock = clockOfNumbers(column, dated);
  const spelt = (cell: Cell): Cell => {
    if (isMissing(cell)) return cell;
    if (clock) return String(cell).replace(/\d+/g, clock);
    if (typeof cell === "number") return cell;
    const text = cell.replace(/(?<![\d:.])(\d\d?)(?= ?[ap]\.?m\b)/gi, "$1:00");
    return looksLikeDate(text) && splitStamp(text).seconds === undefined ? `${text} 0:00` : text;
  };
  return { ...column, cells: column.cells.map(spelt) };
}

/** 09:00-09:29 and 09:00:00-09:29:59 last half an hour too. */
function rangeLength(column: Column, index: number): number {
  if (isMissing(column.cells[index])) return Number.NaN;
  const range =
    splitRange(column.cells[index]) ?? refuseCell(column, index, "it must be a range such as 09:00-09:30");
  const [start = 0, end = 0] = [range.start, range.end].map((text) => splitStamp(text).seconds);
  const length = (((end - start) % DAY) + DAY) % DAY || DAY;
  return length + (length % 60 === 59 ? 1 : length % 300 === 240 ? 60 : 0);
}

/** The commonest distance from one start to the next. */
function usualLength({ times, scale }: Stamps, { name }: Column): number {
  const starts = distinct(times);
  if (starts.length < 2)
    throw new InputError(`${show(name)} has only one start, so the length of an interval is unknown`);
  const gaps = starts.slice(1).map((start, i) => tidy(start - starts[i]));
  return commonest(scale === "plain" ? gaps : gaps.map((gap) => onMinute(gap) || gap))[0];
}

/** A row lasts the usual length, or up to the next start if that comes sooner. */
function lengthsUpToNext(times: Float64Array, usual: number): Float64Array {
  const starts = distinct(times);
  const lengths = new Map(
    starts.map((start, i) => [start, Math.min(usual, tidy((starts[i + 1] ?? Infinity) - start))]),
  );
  return times.map((time) => lengths.get(time) ?? Number.NaN);
}

export function intervalStarts(
  { column: written, dates }: Selection,
  options: ColumnOptions,
  voice: Voice,
): Starts {
  const column = asStamps(written, dates !== undefined);
  if (holdsRanges(column)) {
    const cells = column.cells.map((cell) => splitRange(cell)?.start ?? cell);
    const lengths = Float64Array.from(cells, (_, i) => rangeLength(column, i));
    return { stamps: columnStamps({ ...column, cells }, dates, options, voice), lengths };
  }
  const stamps = columnStamps(column, dates, options, voice);
  const usual = usualLength(stamps, column);
  const areEnds = /\b(end|ends|ending)\b/.test(wordsOf(column.name));
  if (areEnds) voice.note(`${show(column.name)} is read as the end of each interval`);
  const times = stamps.times.map(
    (time) => (stamps.scale !== "plain" && usual % 60 === 0 ? onMinute(time) : time) - (areEnds ? usual : 0),
  );
  return { stamps: { ...stamps, times }, lengths: lengthsUpToNext(times, usual) };
}
