import { utc } from "@date-fns/utc";
import { parse } from "date-fns/parse";
import type { ColumnOptions } from "../base/column-options.js";

export type Order = NonNullable<ColumnOptions["dateOrder"]>;

export const ORDERS: Order[] = ["dmy", "mdy", "ymd"];

const DAY_MS = 86_400_000;
/** Spreadsheets count days from 30 December 1899. */
export const SERIAL_1970 = 25_569;
export const isSerial = (text: string): boolean => /^[2-6]\d{4}(\.0+)?$/.test(text);

/** A four-digit year or a month's name in front shows the order, whatever the column's is. */
const IN_ANY_ORDER = ["yyyy M d", "yyyy MMM d", "MMM d yyyy", "MMM d yy"];
const DAY_THEN_NAME = ["d MMM yyyy", "d MMM yy"];
const FORMATS: Record<Order, string[]> = {
  dmy: [...IN_ANY_ORDER, ...DAY_THEN_NAME, "d M yyyy", "d M yy", "ddMMyyyy", "ddMMyy"],
  mdy: [...IN_ANY_ORDER, ...DAY_THEN_NAME, "M d yyyy", "M d yy", "MMddyyyy", "MMddyy"],
  ymd: [...IN_ANY_ORDER, "yy MMM d", "yy M d", "yyyyMMdd", "yyMMdd"],
};

/** Two-digit years are read as the nearest to this one: 1969 to 2068. */
const PIVOT = Date.UTC(2019, 0, 1);
const [EARLIEST, LATEST] = [Date.UTC(1900, 0, 1), Date.UTC(2200, 0, 1)];

/** "Monday, February 1st, 1999" as feb, 1 and 1999. */
function partsOf(text: string): string[] {
  const bare = text
    .toLowerCase()
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*/, "")
    .replace(/(\d)(st|nd|rd|th)\b/, "$1");
  return (bare.match(/\d+|[a-z]+/g) ?? []).map((part) => (/\d/.test(part) ? part : part.slice(0, 3)));
}

/** The parser would let a field be short, as in the year "5". Only a lone d or M may be. */
function hasLengthsOf(parts: string[], format: string): boolean {
  const fields = format.split(" ");
  return (
    fields.length === parts.length &&
    fields.every((field, i) => field.length === 1 || field.length === parts[i].length)
  );
}

/** Days since 1970, or NaN if `text` is no date in that order. */
export function parseDay(text: string, order: Order): number {
  if (isSerial(text)) return Number(text) - SERIAL_1970;
  const parts = partsOf(text);
  for (const format of FORMATS[order].filter((candidate) => hasLengthsOf(parts, candidate))) {
    const time = parse(parts.join(" "), format, PIVOT, { in: utc }).getTime();
    if (time >= EARLIEST && time < LATEST) return time / DAY_MS;
  }
  return Number.NaN;
}

export const isoDay = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);
