import { InputError } from "../base/errors.js";
import { show } from "../base/words.js";
import { type Cell, fold, isMissing, listed, looksLikeDate, type Voice } from "./cell.js";
import type { Table } from "./read-table.js";
import { splitStamp } from "./split-stamp.js";

const PLAIN_NAMES = ["date", "datum", "fecha"];
const DATE_WORDS = /date|datum|fecha|data|dato|day|jour|tag|dag|dia|dt/g;
const TIME_WORDS = /time|uhrzeit|zeit|hora|heure|tijd|tid|ora|tm/g;
/** 260213, 20260213, or a spreadsheet's serial number: dates only under a name that says so. */
const DIGITS_ONLY = /^(\d{5,6}|\d{8})$/;

const stemOf = (name: string, words: RegExp): string =>
  fold(name)
    .replace(words, "")
    .replace(/[^\p{L}\d]/gu, "");

function mostly({ head }: Table, index: number, test: (cell: Cell) => boolean): boolean {
  const cells = head.map((row) => row[index] ?? "").filter((cell) => !isMissing(cell));
  return cells.filter(test).length > cells.length / 2;
}

function holdsDates(table: Table, index: number): boolean {
  const named = fold(table.header[index]).search(DATE_WORDS) >= 0;
  return mostly(table, index, (cell) =>
    named
      ? looksLikeDate(cell) || DIGITS_ONLY.test(String(cell))
      : looksLikeDate(cell) && !splitStamp(cell).seconds,
  );
}

/** The column that has the dates for the times of day in column `times`, if there is one. */
export function findDateColumn(table: Table, times: number, voice: Voice): number | undefined {
  const { header } = table;
  if (mostly(table, times, (cell) => splitStamp(cell).date !== "")) return undefined;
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
