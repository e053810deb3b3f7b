import { InputError } from "../base/errors.js";
import { show } from "../base/words.js";
import { type Cell, fold, isMissing, listed, looksLikeDate, type Voice } from "./cell.js";
import { ORDERS, parseDay } from "./parse-day.js";
import type { Table } from "./read-table.js";
import { splitStamp } from "./split-stamp.js";

const PLAIN_NAMES = ["date", "datum", "fecha"];
const DATE_WORDS = /date|datum|fecha|data|dato|day|jour|tag|dag|dia|dt/g;
const TIME_WORDS = /time|uhrzeit|zeit|hora|heure|tijd|tid|ora|tm/g;
const DATE_NAME = new RegExp(`^(${DATE_WORDS.source})$|(date|datum)$`, "i");

const stemOf = (name: string, words: RegExp): string =>
  fold(name)
    .replace(words, "")
    .replace(/[^\p{L}\d]/gu, "");

export function mostly({ head }: Table, index: number, test: (cell: Cell) => boolean): boolean {
  const cells = head.map((row) => row[index] ?? "").filter((cell) => !isMissing(cell));
  return cells.filter(test).length > cells.length / 2;
}

/** Without a name that says so, only a date that stands alone and is written like no number counts. */
function holdsDates(table: Table, index: number): boolean {
  const words = table.header[index].split(/\P{L}+|(?<=\p{Ll})(?=\p{Lu})/u);
  const named = words.some((word) => DATE_NAME.test(word));
  return mostly(table, index, (cell) => {
    const { date, seconds } = splitStamp(cell);
    return (
      (named || (looksLikeDate(cell) && !seconds)) &&
      ORDERS.some((order) => !Number.isNaN(parseDay(date, order)))
    );
  });
}

/** The first column whose cells have dates, with or without a time of day. */
export function anyDateColumn(table: Table): number | undefined {
  return [...table.header.keys()].find((i) => holdsDates(table, i) || mostly(table, i, looksLikeDate));
}

/** The column that has the dates for the times of day in column `times`, if there is one. */
export function findDateColumn(table: Table, times: number, voice: Voice): number | undefined {
  const { header } = table;
  const others = [...header.keys()].filter((i) => i !== times);
  const dated = others.filter((i) => holdsDates(table, i));
  // "Call Date" goes with "Call Time".
  const partner = dated.find((i) => stemOf(header[i], DATE_WORDS) === stemOf(header[times], TIME_WORDS));
  const chosen = partner ?? others.find((i) => PLAIN_NAMES.includes(fold(header[i])));
  if (chosen !== undefined || dated.length < 2) return chosen ?? dated[0];
  const names = listed(
    dated.map((i) => show(header[i])),
    10,
  );
  throw new InputError(
    `${show(header[times])} has no dates, and several columns do: ${names}; choose one with ${voice.spell("dateColumn", "NAME")}`,
  );
}
