// Which column of a table plays which part: by the options, or else by names and first rows.
import type { ReadOptions } from "../base/column-options.js";
import { InputError } from "../base/errors.js";
import { show } from "../base/words.js";
import { type Cell, isValue, looksLikeDate, type Voice } from "./cell.js";
import { splitRange } from "./clock-range.js";
import { columnIndex, columnsOf } from "./column-index.js";
import { isNumeral } from "./column-numbers.js";
import { anyDateColumn, findDateColumn, mostly } from "./date-column.js";
import { findDateParts } from "./date-parts.js";
import { HOURS, wordsOf } from "./name-words.js";
import { statedUnit } from "./quantity.js";
import type { Table } from "./read-table.js";
import { splitStamp } from "./split-stamp.js";

export interface RoleOptions extends ReadOptions {
  /** Whether to take a column of a report for the service times if its name says so. */
  findsService?: boolean;
}

export interface Roles {
  main: number;
  /** One column of dates, or those of their parts. */
  dates?: number[];
  counts?: number;
  service?: number;
  edge?: number;
  isReport: boolean;
  numeric: string[];
  indexOf(name: string): number;
}

const HANDLE_TIME =
  /\baht\b|\b(handl(e|ing)|service) (time|secs?|seconds)\b|\b(avg|average|mean) handl(e|ing)\b/;
const LENGTHS = /\b(talk|wait|duration|handle|latency|length|stay)\b/;
const LOWER_EDGE = /\b(from|lower|low|lo|min|start|left)\b/;
const UPPER_EDGE = /\b(to|upper|high|hi|max|end|right)\b/;

const startOf = (cell: Cell): Cell => splitRange(cell)?.start ?? cell;
const hasClock = (cell: Cell): boolean => splitStamp(startOf(cell)).seconds !== undefined;
const isDateAlone = (cell: Cell): boolean => looksLikeDate(cell) && !hasClock(cell);
const isNumber = (cell: Cell): boolean => typeof cell === "number" || isNumeral(cell);

/** A report's intervals or a histogram's values: the first column that can be them. */
function columnBesideCounts(table: Table, others: number[], voice: Voice): number | undefined {
  if (others.length === 1) return others[0];
  const named = (words: RegExp): number | undefined =>
    others.find((i) => words.test(wordsOf(table.header[i])));
  // A column named start may hold only the dates.
  const start = others.find((i) => wordsOf(table.header[i]) === "start" && !mostly(table, i, isDateAlone));
  const found = start ?? others.find((i) => mostly(table, i, hasClock)) ?? named(HOURS) ?? named(LOWER_EDGE);
  if (found !== undefined) voice.note(`the times are taken from ${show(table.header[found])}`);
  return found;
}

function defaultColumn(table: Table, { timestamps }: ReadOptions, counted: number[], voice: Voice): number {
  if (table.namedBy === "log" && timestamps) return table.header.indexOf("time");
  const others = [...table.header.keys()].filter((i) => table.header[i] && !counted.includes(i));
  const found = counted.length > 0 ? columnBesideCounts(table, others, voice) : undefined;
  if (found !== undefined || others.length === 1) return found ?? others[0];
  const orArrivals =
    table.namedBy === "log" ? `, or take the arrivals with ${voice.spell("timestamps", "true")}` : "";
  throw new InputError(
    `choose a column with ${voice.spell("column", "NAME")}: ${columnsOf(table)}${orArrivals}`,
  );
}

/** Whether a column beside counts has times of day or dates, and not the durations of a histogram. */
function holdsStarts(table: Table, index: number, { durations }: ReadOptions): boolean {
  if (mostly(table, index, looksLikeDate)) return true;
  const name = table.header[index];
  if (durations || LENGTHS.test(wordsOf(name)) || statedUnit(name)) return false;
  if (!mostly(table, index, hasClock)) return HOURS.test(wordsOf(name));
  const seconds = table.head.flatMap((row) => splitStamp(startOf(row[index] ?? "")).seconds ?? []);
  return seconds.every((time) => time % 60 === 0) && seconds.some((time) => time >= 6 * 3600);
}

function handleTimeColumn(table: Table, others: number[], voice: Voice): number | undefined {
  const found = others.find((i) => {
    const words = wordsOf(table.header[i]);
    const filled = table.head.some((row) => isValue(row[i] ?? "") || /^\d/.test(String(row[i])));
    return HANDLE_TIME.test(words) && !/\b(total|sum|max|longest)\b/.test(words) && filled;
  });
  if (found !== undefined) voice.note(`the mean service times are taken from ${show(table.header[found])}`);
  return found;
}

function otherEdge({ header }: Table, main: number, others: number[]): number | undefined {
  const name = (i: number): string => wordsOf(header[i]);
  const partner = LOWER_EDGE.test(name(main)) ? UPPER_EDGE : UPPER_EDGE.test(name(main)) && LOWER_EDGE;
  return partner ? others.find((i) => partner.test(name(i))) : undefined;
}

/** The dates of arrival times that have none of their own. A report may have hours such as 9 or 0930. */
function datesOfTimes(table: Table, main: number, isReport: boolean, voice: Voice): number[] | undefined {
  const lacksDate = (cell: Cell): boolean =>
    splitStamp(startOf(cell)).date === "" || (isReport && /^\d{1,4}( ?[-–] ?\d{1,4})?$/.test(String(cell)));
  if (!mostly(table, main, lacksDate)) return undefined;
  const parts = findDateParts(table, main);
  const whole = parts?.length === 3 ? undefined : findDateColumn(table, main, voice);
  return whole === undefined ? parts : [whole];
}

function datesOfValues(table: Table, main: number, voice: Voice): number[] {
  const [parts, whole] = [findDateParts(table, main), anyDateColumn(table)];
  if (parts?.length === 3) return parts;
  if (whole !== undefined) return [whole];
  throw new InputError(
    `no column has dates to choose days by; name one with ${voice.spell("dateColumn", "NAME")}`,
  );
}

export function rolesOf(table: Table, options: RoleOptions, voice: Voice): Roles {
  const indexOf = (name: string): number => columnIndex(table, name, voice);
  const [named, counts, namedService, dateColumn] = [
    options.column,
    options.countColumn,
    options.serviceColumn,
    options.dateColumn,
  ].map((name) => (name === undefined ? undefined : indexOf(name)));
  const counted = [counts, namedService].filter((index) => index !== undefined);
  const main = named ?? defaultColumn(table, options, counted, voice);
  if (counted.includes(main))
    throw new InputError(`${show(table.header[main])} cannot hold both the times and what is counted`);
  const others = [...table.header.keys()].filter((i) => i !== main && !counted.includes(i));
  const isReport =
    counted.length > 0 &&
    (options.timestamps ?? (namedService !== undefined || holdsStarts(table, main, options)));
  const choosesDays = options.weekdays !== undefined || options.dates !== undefined;
  const hasStamps = isReport || options.timestamps;
  if (!hasStamps && !choosesDays && (options.dateColumn || options.dateOrder))
    throw new InputError(`dates are read only with ${voice.spell("timestamps", "true")}`);

  function dates(): number[] | undefined {
    if (dateColumn === undefined) {
      if (hasStamps) return datesOfTimes(table, main, isReport, voice);
      return choosesDays ? datesOfValues(table, main, voice) : undefined;
    }
    const parts = findDateParts(table, main);
    return parts?.length === 3 && parts.includes(dateColumn) ? parts : [dateColumn];
  }
  return {
    main,
    dates: dates(),
    counts,
    service:
      namedService ?? (isReport && options.findsService ? handleTimeColumn(table, others, voice) : undefined),
    edge: counts !== undefined && !isReport ? otherEdge(table, main, others) : undefined,
    isReport,
    numeric: others.filter((i) => mostly(table, i, isNumber)).map((i) => table.header[i]),
    indexOf,
  };
}
