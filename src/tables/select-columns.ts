import type { ColumnOptions } from "../base/column-options.js";
import { InputError } from "../base/errors.js";
import { nearest } from "../base/nearest.js";
import { numeral } from "../base/numbers.js";
import { counted, show } from "../base/words.js";
import { type Cell, type Column, clean, fold, isMissing, TOTAL, type Voice } from "./cell.js";
import { readTable } from "./read-table.js";

export interface Selection {
  column: Column;
  dates?: Column;
  /** Rows that `where` and `exclude` left out. */
  filtered: number;
}

const AFTER_TOTAL = /^(average|avg|mean|median|min(imum)?|max(imum)?|count):?$/i;
const DATE_NAMES = ["date", "datum", "fecha"];

const listed = (items: string[], most: number): string =>
  items.slice(0, most).join(", ") + (items.length > most ? ", ..." : "");
const namesOf = (header: string[]): string => listed(header.filter(Boolean).map(show), 25);

function indexOf(header: string[], name: string): number {
  const matching = (same: (title: string) => boolean): number[] =>
    header.flatMap((title, i) => (same(title) ? [i] : []));
  const exact = matching((title) => title === name);
  const found = exact.length > 0 ? exact : matching((title) => fold(title) === fold(name));
  if (found.length === 1) return found[0];
  if (found.length > 1) throw new InputError(`${found.length} columns are named ${show(name)}; rename one`);
  if (header.join() === "1")
    throw new InputError(`there is no column ${show(name)}: the table has no header`);
  throw new InputError(
    `there is no column ${show(name)}; did you mean ${show(nearest(name, header))}? The columns are ${namesOf(header)}`,
  );
}

/** What a filter compares: 1, 1.0 and 01 are alike, and so are 0 and 0:00:00. */
function filterKey(cell: Cell): string {
  const text = fold(cell);
  if (/^0[0:.,]*$/.test(text)) return "0";
  // Long identifiers would lose digits as numbers.
  return text.length < 16 ? String(numeral(text.replace(/,(?!\d{3}$)/, ".")) ?? text) : text;
}

function filtersOf(header: string[], { where = {}, exclude = {} }: ColumnOptions) {
  return [where, exclude].flatMap((filter) =>
    Object.entries(filter).map(([name, wanted]) => {
      const index = indexOf(header, name);
      const keys = new Set([wanted].flat().map((value) => filterKey(String(value))));
      /** Rows left out, by their cell. */
      const refused = new Map<Cell, number>();
      const accepts = (cells: Cell[]): boolean => {
        const cell = clean(cells[index]);
        if (!refused.has(cell) && keys.has(filterKey(cell)) === (filter === where)) return true;
        refused.set(cell, (refused.get(cell) ?? 0) + 1);
        return false;
      };
      const describe = (): string[] => {
        const values = [...refused].sort((a, b) => b[1] - a[1]).slice(0, 7);
        const counts = values.map(([value, count]) => `${show(value)} (${count})`);
        return values.length > 0 ? [`${show(header[index])} is ${listed(counts, 6)}`] : [];
      };
      return { accepts, describe };
    }),
  );
}

/** The cells of the column of times, and of its dates, in the rows that hold data and pass the filters. */
export async function selectColumns(path: string, options: ColumnOptions, voice: Voice): Promise<Selection> {
  const named = [
    options.column,
    options.dateColumn,
    ...Object.keys({ ...options.where, ...options.exclude }),
  ];
  const expected = named.flatMap((name) => (name === undefined ? [] : [fold(name)]));
  const table = await readTable(path, (name) => expected.includes(name), voice.note);
  const { header, delimiter } = table;
  const titled = header.filter(Boolean);
  if (options.column === undefined && titled.length > 1)
    throw new InputError(`choose a column with ${voice.spell("column", "NAME")}: ${namesOf(header)}`);

  const main = indexOf(header, options.column ?? titled[0]);
  const dateName =
    options.dateColumn ?? header.find((name, i) => i !== main && DATE_NAMES.includes(fold(name)));
  const indexes = options.timestamps && dateName ? [main, indexOf(header, dateName)] : [main];
  const rows: number[] = [];
  const columns = indexes.map((i): Column => ({ name: header[i], cells: [], rows, delimiter }));
  const filters = filtersOf(header, options);
  const skipped = new Map<string, number[]>();
  let [filtered, first, afterTotal] = [0, true, false];

  function nonData(cells: Cell[]): string | undefined {
    const cell = clean(cells[main]);
    const label = String(clean(cells.find((other) => clean(other) !== "")));
    afterTotal = TOTAL.test(label) || (afterTotal && AFTER_TOTAL.test(label));
    if (afterTotal) return "totals";
    if (typeof cell === "number" || /^\d/.test(cell)) return undefined;
    if (fold(cell) === fold(header[main])) return "a repeat of the header";
    return first && !isMissing(cell) && !cells.some((other) => /\d/.test(String(other)))
      ? "units"
      : undefined;
  }

  table.forEach((cells, row) => {
    const kind = nonData(cells);
    first = false;
    if (kind) (skipped.get(kind) ?? skipped.set(kind, []).get(kind))?.push(row);
    else if (filters.every((filter) => filter.accepts(cells))) {
      rows.push(row);
      for (const [i, column] of columns.entries()) column.cells.push(clean(cells[indexes[i]]));
    } else filtered++;
  });

  for (const [kind, at] of skipped) voice.note(`skipped row ${listed(at.map(String), 5)} as ${kind}`);
  const reasons = filters.flatMap((filter) => filter.describe()).join(", or ");
  if (filtered > 0 && rows.length === 0) throw new InputError(`no row passes the filter: ${reasons}`);
  if (filtered > 0) voice.note(`filtered out ${counted(filtered, "row")} where ${reasons}`);
  return { column: columns[0], dates: columns[1], filtered };
}
