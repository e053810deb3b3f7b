// Dates that are spread over columns such as Year, Month and Day, or of which a table has only a part.
import { InputError } from "../base/errors.js";
import { show } from "../base/words.js";
import { type Cell, type Column, isMissing, type Voice } from "./cell.js";
import { mostly } from "./date-column.js";
import { wordsOf } from "./name-words.js";
import { isoDay } from "./parse-day.js";
import type { Table } from "./read-table.js";
import { weekdayNamed } from "./weekdays.js";

const isSmall = (cell: Cell): boolean => /^\d\d?(\.0)?$/.test(String(cell));
const isWeekday = (cell: Cell): boolean => weekdayNamed(String(cell)) >= 0;
const isMonth = (cell: Cell): boolean => isSmall(cell) || /^[a-z]{3,9}\.?$/i.test(String(cell));
const isYear = (cell: Cell): boolean => /^(\d\d){1,2}(\.0)?$/.test(String(cell));

const YEAR = /\b(year|yr|yyyy|jahr|jaar|année|annee|año|ano|anno)$/;
const MONTH = /\b(month|mon|mo|mm|monat|maand|mois|mes|mese)$/;
const DAY = /\b(day|dd|dom|day of month|dayofmonth|date|tag|dag|jour|día|dia|giorno)$/;
const WEEKDAY = /\b(day|weekday|dow|day of week|dayofweek|day name)$/;

/** 1 January 2001, a Monday. */
const SOME_MONDAY = 11_323;

/** The columns of the year, the month and the day; or else the one that tells days apart best. */
export function findDateParts(table: Table, times: number): number[] | undefined {
  const find = (name: RegExp, test: (cell: Cell) => boolean): number | undefined =>
    [...table.header.keys()].find(
      (i) => i !== times && name.test(wordsOf(table.header[i])) && mostly(table, i, test),
    );
  const [year, month, day] = [find(YEAR, isYear), find(MONTH, isMonth), find(DAY, isSmall)];
  if (year !== undefined && month !== undefined && day !== undefined) return [year, month, day];
  const part = day ?? find(WEEKDAY, (cell) => isWeekday(cell) || isSmall(cell));
  return part === undefined ? undefined : [part];
}

function joined(parts: Column[]): Column {
  const whole = (cell: Cell): string => String(cell).replace(/\.0$/, "");
  const cells = parts[0].cells.map((_, i) => {
    const row = parts.map((part) => part.cells[i]);
    if (row.some(isMissing)) return "";
    const [year, month, day] = row.map(whole);
    const century = year.length > 2 ? "" : Number(year) < 69 ? "20" : "19";
    return `${century}${year}-${month}-${day}`;
  });
  return { ...parts[0], name: parts.map(({ name }) => name).join(", "), cells };
}

/** One column of whole dates. Undefined if the table has only a part of them, which is the same in all rows. */
export function joinedDates(parts: Column[], isReport: boolean, voice: Voice): Column | undefined {
  if (parts.length === 3) return joined(parts);
  const [column] = parts;
  const days = column.cells.filter((cell) => !isMissing(cell));
  if (days.length === 0 || !days.every((cell) => isSmall(cell) || isWeekday(cell))) return column;
  if (isReport && days.every(isWeekday)) {
    const dateOf = (cell: Cell): Cell =>
      isMissing(cell) ? "" : isoDay(SOME_MONDAY + weekdayNamed(String(cell)));
    return { ...column, cells: column.cells.map(dateOf), weekdaysOnly: true };
  }
  if (days.every((cell) => cell === days[0])) return undefined;
  throw new InputError(
    `${show(column.name)} tells days apart but is no whole date, so the days would overlap; add a column of dates, or Year, Month and Day, or keep one day with ${voice.spell("where", `${column.name}=${days[0]}`)}`,
  );
}
