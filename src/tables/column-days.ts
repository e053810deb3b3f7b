import type { ColumnOptions } from "../base/column-options.js";
import { type Column, cellAt, refuseCell, type Voice } from "./cell.js";

type Order = NonNullable<ColumnOptions["dateOrder"]>;

const DAY_MS = 86_400_000;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*/;
/** Spreadsheets count days from 30 December 1899. */
export const SERIAL_1970 = 25_569;
const SERIAL = /^[2-6]\d{4}(\.0+)?$/;
const COMPACT = /^\d{6}$/;

/** The three parts of a date, in the order written. */
function partsOf(text: string, order: Order): string[] {
  if (COMPACT.test(text)) return text.match(/../g) ?? [];
  if (/^\d{8}$/.test(text))
    return text.match(order === "ymd" ? /(.{4})(..)(..)/ : /(..)(..)(.{4})/)?.slice(1) ?? [];
  const words = text
    .toLowerCase()
    .replace(WEEKDAY, "")
    .replace(/(\d)(st|nd|rd|th)\b/, "$1");
  return words.match(/\d+|[a-z]+/g) ?? [];
}

/** Days since 1970, or NaN if `text` is no date in that order. */
function dayOf(text: string, order: Order): number {
  if (SERIAL.test(text)) return Number(text) - SERIAL_1970;
  const parts = partsOf(text, order);
  if (parts.length !== 3) return Number.NaN;
  // A four-digit year in front, or a month's name, shows the order whatever the column's is.
  const own = parts[0].length === 4 && /\d/.test(parts[0]) ? "ymd" : /\D/.test(parts[0]) ? "mdy" : order;
  const used = own === "mdy" && /\D/.test(parts[1]) ? "dmy" : own;
  const [y, m, d] = [..."ymd"].map((field) => parts[used.indexOf(field)]);
  const month = /\D/.test(m) ? MONTHS.indexOf(m.slice(0, 3)) : Number(m) - 1;
  const year = y.length === 2 ? Number(y) + (Number(y) < 69 ? 2000 : 1900) : Number(y);
  const date = new Date(Date.UTC(year, month, Number(d)));
  const real = year >= 1900 && year < 2200 && date.getUTCMonth() === month && date.getUTCDate() === Number(d);
  return real ? date.getTime() / DAY_MS : Number.NaN;
}

const isoDay = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

const spanOf = (days: number[]): number =>
  days.reduce((a, b) => Math.max(a, b)) - days.reduce((a, b) => Math.min(a, b));

/** Days since 1970 for each date text of a column. `firstAt` maps each text to the index of its first cell. */
export function columnDays(
  column: Column,
  firstAt: Map<string, number>,
  order: Order | undefined,
  voice: Voice,
): Map<string, number> {
  const [texts, indexes] = [[...firstAt.keys()], [...firstAt.values()]];
  if (texts.length === 0) return new Map();
  const orders: Order[] = order ? [order] : ["dmy", "mdy", "ymd"];
  const all = orders.map((name) => ({ name, days: texts.map((text) => dayOf(text, name)) }));
  let readings = all.filter(({ days }) => !days.includes(Number.NaN));
  if (readings.length === 0) {
    const farthest = Math.max(...all.map(({ days }) => days.findIndex(Number.isNaN)));
    const kind = order ? `in the order ${order}` : "such as 2026-02-01, in the order of the rows above it";
    refuseCell(column, indexes[farthest], `it must be a date ${kind}`);
  }

  // By custom 260201 starts with its year, unless another reading is more compact, and 13/02/26 does not.
  const compact = COMPACT.test(texts[0]);
  const yearFirst = readings.find(({ name }) => name === "ymd");
  const possible = readings;
  if (yearFirst && compact && readings.every(({ days }) => spanOf(yearFirst.days) <= spanOf(days)))
    readings = [yearFirst];
  else if (readings.length > 1 && !compact && !/^\d\d-\d/.test(texts[0]))
    readings = readings.filter((reading) => reading !== yearFirst);

  const [chosen] = readings;
  const differs = (among: typeof all): number =>
    chosen.days.findIndex((day, i) => among.some(({ days }) => days[i] !== day));
  const unsettled = differs(readings);
  if (unsettled >= 0) {
    const choices = readings.map(
      ({ name, days }) => `${voice.spell("dateOrder", name)} for ${isoDay(days[unsettled])}`,
    );
    refuseCell(column, indexes[unsettled], `the date is ambiguous; use ${choices.join(" or ")}`);
  }
  const assumed = SERIAL.test(texts[0]) ? 0 : differs(possible);
  if (assumed >= 0)
    voice.note(`${cellAt(column, indexes[assumed])}, read as ${isoDay(chosen.days[assumed])}`);
  return new Map(texts.map((text, i) => [text, chosen.days[i]]));
}
