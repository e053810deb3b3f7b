import type { Spell } from "../base/column-options.js";
import type { Note } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { show } from "../base/words.js";

/** Only a workbook has cells that are numbers already. */
export type Cell = string | number;

/** The cells of one column, tidied, with their row numbers in the file. */
export interface Column {
  name: string;
  cells: Cell[];
  rows: number[];
  /** What separates the table's columns, if anything does. */
  delimiter?: string;
  /** The column's cell in a row of units. */
  unitCell?: string;
  /** Whether its dates are those of a made-up week, since the table names only weekdays. */
  weekdaysOnly?: boolean;
}

/** How a reader speaks to the user. */
export interface Voice {
  note: Note;
  spell: Spell;
}

/** A cell without padding, invisible characters and full-width forms. */
export function clean(cell: Cell | undefined = ""): Cell {
  if (typeof cell === "number") return cell;
  if (!/[^ -~]/.test(cell)) return cell.trim();
  return cell
    .replace(/[\0\u200b\u200e\u200f\ufeff]/g, "")
    .replace(/[\uff01-\uff5e\u00a0\u2009\u202f]/g, (character) => character.normalize("NFKC"))
    .replace(/^\s*\u2212/, "-")
    .normalize()
    .trim();
}

/** What names and labels are compared by. */
export const fold = (cell: Cell): string => String(clean(cell)).replace(/\s+/g, " ").toLowerCase();

/** The label of a row of totals. */
export const TOTAL = /^(((grand |sub-? ?)?totals?)|sum|summe|gesamt|totaal|totale):?$/i;

const MISSING = /^(|[-–—?.]|n\/?a|nan|nat|null|none|\\n|#n\/a|#[a-z/0]+[!?])$/i;

export const isMissing = (cell: Cell): boolean => typeof cell === "string" && MISSING.test(cell);

/** Whether a cell is written like a number, a date or a time. */
export const isValue = (cell: Cell): boolean =>
  typeof cell === "number" || /^[+-]?[.,]?\d([\d.,:/ TZ+-]*|[\d.]*e[+-]?\d+)$/i.test(cell);

const MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
const DATES = [
  /^\d{1,4}([-/.])\d\d?\1\d{1,4}(?![\d.])/,
  new RegExp(String.raw`\b\d\d?(st|nd|rd|th)?\W{0,2}${MONTH}\W{0,2}\d\d`, "i"),
  new RegExp(String.raw`\b${MONTH}\W{1,2}\d\d?(st|nd|rd|th)?\W{1,2}\d\d`, "i"),
];

/** Whether a cell has a date in a form that no number has. */
export const looksLikeDate = (cell: Cell): boolean => DATES.some((form) => form.test(String(cell)));

/** A table copied from a chat or a README comes in a code fence, whose lines count as blank. */
export const isBlankRow = (cells: Cell[]): boolean =>
  cells.every((cell) => clean(cell) === "") || (cells.length === 1 && /^```\w*$/.test(String(cells[0])));

/** A copy of a part of a long text. V8 keeps the whole text for as long as the part itself lives. */
export const detached = (text: string): string => (text.length < 13 ? text : Buffer.from(text).toString());

/** The first `most` items, for a message. */
export const listed = (items: string[], most: number): string =>
  items.slice(0, most).join(", ") + (items.length > most ? ", ..." : "");

/** "row 7 of "wait" is "1,234"". */
export function cellAt(column: Column, index: number): string {
  return `row ${column.rows[index]} of ${show(column.name)} is ${show(column.cells[index])}`;
}

export function refuseCell(column: Column, index: number, cause: string): never {
  throw new InputError(`${cellAt(column, index)}: ${cause}`);
}
