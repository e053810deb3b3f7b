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

/** "row 7 of "wait" is "1,234"". */
export function cellAt(column: Column, index: number): string {
  return `row ${column.rows[index]} of ${show(column.name)} is ${show(column.cells[index])}`;
}

export function refuseCell(column: Column, index: number, cause: string): never {
  throw new InputError(`${cellAt(column, index)}: ${cause}`);
}
