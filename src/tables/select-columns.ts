import type { ColumnOptions } from "../base/column-options.js";
import { InputError } from "../base/errors.js";
import { counted } from "../base/words.js";
import { type Cell, type Column, clean, fold, isMissing, listed, TOTAL, type Voice } from "./cell.js";
import { columnIndex, columnsOf, isWholeNumber } from "./column-index.js";
import { findDateColumn } from "./date-column.js";
import type { Wanted } from "./find-header.js";
import { readTable, type Table } from "./read-table.js";
import { rowFilters } from "./row-filters.js";

export interface Selection {
  column: Column;
  dates?: Column;
  /** Rows that `where` and `exclude` left out. */
  filtered: number;
}

const AFTER_TOTAL = /^(average|avg|mean|median|min(imum)?|max(imum)?|count):?$/i;

/** Every column that the options name. */
function wantedBy({ column, dateColumn, where, exclude }: ColumnOptions): Wanted {
  const named = [column, dateColumn, ...Object.keys({ ...where, ...exclude })].filter(
    (name) => name !== undefined,
  );
  const words = named.filter((name) => !isWholeNumber(name)).map(fold);
  return { hasName: (name) => words.includes(name), numbers: named.filter(isWholeNumber).map(Number) };
}

function defaultColumn(table: Table, { timestamps }: ColumnOptions, voice: Voice): string {
  if (table.namedBy === "log" && timestamps) return "time";
  const titled = table.header.filter(Boolean);
  if (titled.length === 1) return titled[0];
  const orArrivals =
    table.namedBy === "log" ? `, or take the arrivals with ${voice.spell("timestamps", "true")}` : "";
  throw new InputError(
    `choose a column with ${voice.spell("column", "NAME")}: ${columnsOf(table)}${orArrivals}`,
  );
}

/** For the rows of a table in turn, tells what each is if it is no data. */
function nonDataTeller({ header }: Table, main: number): (cells: Cell[]) => string | undefined {
  let [rows, afterTotal] = [0, false];
  return (cells) => {
    rows++;
    const cell = clean(cells[main]);
    const label = String(clean(cells.find((other) => clean(other) !== "")));
    afterTotal = TOTAL.test(label) || (afterTotal && AFTER_TOTAL.test(label));
    if (afterTotal) return "totals";
    if (typeof cell === "number" || /^\d/.test(cell)) return undefined;
    if (cell !== "" && fold(cell) === fold(header[main])) return "a repeat of the header";
    return rows === 1 && !isMissing(cell) && !cells.some((other) => /\d/.test(String(other)))
      ? "units"
      : undefined;
  };
}

/** The cells of the column of times, and of its dates, in the rows that hold data and pass the filters. */
export async function selectColumns(path: string, options: ColumnOptions, voice: Voice): Promise<Selection> {
  const table = await readTable(path, wantedBy(options), options, voice);
  const { header, delimiter } = table;
  const indexOf = (name: string): number => columnIndex(table, name, voice);
  const rows: number[] = [];
  const taken: [index: number, column: Column][] = [];
  /** A column that the reading below will fill. */
  function take(index: number): Column {
    const column = { name: header[index] || String(index + 1), cells: [], rows, delimiter };
    taken.push([index, column]);
    return column;
  }

  const main = indexOf(options.column ?? defaultColumn(table, options, voice));
  const column = take(main);
  const dateIndex = options.dateColumn
    ? indexOf(options.dateColumn)
    : options.timestamps
      ? findDateColumn(table, main, voice)
      : undefined;
  const dates = dateIndex === undefined ? undefined : take(dateIndex);
  const filters = rowFilters(options, header, indexOf);
  if (table.namedBy === "position" && options.header !== false)
    voice.note(
      `there is no header, so ${header.length > 1 ? "columns go by position" : "each row is read as one value"}`,
    );

  const nonData = nonDataTeller(table, main);
  const skipped: Record<string, number[]> = {};
  let filtered = 0;
  await table.forEach((cells, row) => {
    const kind = nonData(cells);
    if (kind) {
      skipped[kind] ??= [];
      skipped[kind].push(row);
      if (kind === "units") column.unitCell = String(clean(cells[main]));
    } else if (filters.every((filter) => filter.accepts(cells))) {
      rows.push(row);
      for (const [index, { cells: kept }] of taken) kept.push(clean(cells[index]));
    } else filtered++;
  });

  for (const [kind, at] of Object.entries(skipped))
    voice.note(`skipped row ${listed(at.map(String), 5)} as ${kind}`);
  const reasons = filters.flatMap((filter) => filter.describe() ?? []).join(", or ");
  if (filtered > 0 && rows.length === 0) throw new InputError(`no row passes the filter: ${reasons}`);
  if (filtered > 0) voice.note(`filtered out ${counted(filtered, "row")} where ${reasons}`);
  return { column, dates, filtered };
}
