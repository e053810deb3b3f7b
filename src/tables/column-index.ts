import { InputError } from "../base/errors.js";
import { nearest } from "../base/nearest.js";
import { counted, show } from "../base/words.js";
import { fold, listed, type Voice } from "./cell.js";
import type { Table } from "./read-table.js";

export const isWholeNumber = (name: string): boolean => /^\d+$/.test(name.trim());

/** The columns as a message offers them: by name, or by position with a value of each. */
export function columnsOf({ header, namedBy, head }: Table): string {
  const described =
    namedBy === "position"
      ? header.map((position, i) => `${position} (${show(head[0][i] ?? "")})`)
      : header.filter(Boolean).map(show);
  return listed(described, 25);
}

function atPosition(table: Table, position: number, voice: Voice): number {
  const { header, namedBy } = table;
  if (position < 1 || position > header.length)
    throw new InputError(
      `there is no column ${position}: the table has ${counted(header.length, "column")}, counted from 1: ${columnsOf(table)}`,
    );
  const ifData = namedBy === "header" ? `; if that is data, use ${voice.spell("header", "false")}` : "";
  voice.note(`column ${position} is taken by position, and is named ${show(header[position - 1])}${ifData}`);
  return position - 1;
}

/** The index of a column, by its name or else by its position. */
export function columnIndex(table: Table, name: string, voice: Voice): number {
  const { header } = table;
  const matching = (same: (title: string) => boolean): number[] =>
    header.flatMap((title, i) => (same(title) ? [i] : []));
  const exact = matching((title) => title === name);
  const found = exact.length > 0 ? exact : matching((title) => fold(title) === fold(name));
  if (found.length === 1) return found[0];
  if (found.length > 1)
    throw new InputError(
      `${found.length} columns are named ${show(name)}; rename one, or give its position: ${listed(
        found.map((i) => String(i + 1)),
        5,
      )}`,
    );
  if (isWholeNumber(name)) return atPosition(table, Number(name), voice);
  const advice =
    table.namedBy === "position"
      ? ": the table has no header, so give a position."
      : `; did you mean ${show(nearest(name, header))}?`;
  throw new InputError(`there is no column ${show(name)}${advice} The columns are ${columnsOf(table)}`);
}
