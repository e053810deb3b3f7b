import type { ReadOptions } from "../base/column-options.js";
import { InputError } from "../base/errors.js";
import { counted } from "../base/words.js";
import { type Column, clean, fold, listed, type Voice } from "./cell.js";
import { isWholeNumber } from "./column-index.js";
import { joinedDates } from "./date-parts.js";
import type { Wanted } from "./find-header.js";
import { nonDataTeller } from "./non-data.js";
import { readTable } from "./read-table.js";
import { type RoleOptions, rolesOf } from "./roles.js";
import { rowFilters, rowMatcher } from "./row-filters.js";

/** Columns of one length, whose cells go together. */
export interface Selection {
  column: Column;
  dates?: Column;
  counts?: Column;
  service?: Column;
  /** The other end of each bin of a histogram. */
  edge?: Column;
  /** 1 in the rows that `censored` matches, else 0. */
  censored?: Column;
  /** Whether the rows are the intervals of a report. */
  isReport?: boolean;
  /** The names of the other columns that hold numbers. */
  numeric?: string[];
  /** Rows that the filters left out. */
  filtered: number;
}

/** Every column that the options name. */
function wantedBy(options: ReadOptions): Wanted {
  const { column, dateColumn, countColumn, serviceColumn, where, exclude, censored } = options;
  const filtering = Object.keys({ ...where, ...exclude, ...censored });
  const named = [column, dateColumn, countColumn, serviceColumn, ...filtering].filter(
    (name) => name !== undefined,
  );
  const words = named.filter((name) => !isWholeNumber(name)).map(fold);
  return { hasName: (name) => words.includes(name), numbers: named.filter(isWholeNumber).map(Number) };
}

/** The cells of the column of times, and of those that go with it, in the rows that hold data and pass the filters. */
export async function selectColumns(path: string, options: RoleOptions, voice: Voice): Promise<Selection> {
  const table = await readTable(path, wantedBy(options), options, voice);
  const { header, delimiter } = table;
  const rows: number[] = [];
  const taken: [index: number, column: Column][] = [];
  /** A column that the reading below will fill. */
  function take(index: number): Column {
    const column = { name: header[index] || String(index + 1), cells: [], rows, delimiter };
    taken.push([index, column]);
    return column;
  }

  const roles = rolesOf(table, options, voice);
  const { main, indexOf, isReport, numeric } = roles;
  const column = take(main);
  const dateParts = roles.dates?.map(take);
  const [counts, service, edge] = [roles.counts, roles.service, roles.edge].map((index) =>
    index === undefined ? undefined : take(index),
  );
  const filters = rowFilters(options, header, indexOf);
  const isCensored = options.censored && rowMatcher(options.censored, header, indexOf);
  const marks: number[] = [];
  if (table.namedBy === "position" && options.header !== false)
    voice.note(
      `there is no header, so ${header.length > 1 ? "columns go by position" : "each row is read as one value"}`,
    );

  const nonData = nonDataTeller(table, main, Boolean(counts || service));
  const skipped: Record<string, number[]> = {};
  let filtered = 0;
  await table.forEach((cells, row) => {
    const kind = nonData(cells);
    if (kind) {
      skipped[kind] ??= [];
      skipped[kind].push(row);
      if (kind === "units") for (const [index, each] of taken) each.unitCell = String(clean(cells[index]));
    } else if (filters.every((filter) => filter.accepts(cells))) {
      rows.push(row);
      for (const [index, { cells: kept }] of taken) kept.push(clean(cells[index]));
      if (isCensored) marks.push(Number(isCensored(cells)));
    } else filtered++;
  });

  for (const [kind, at] of Object.entries(skipped))
    voice.note(`skipped row ${listed(at.map(String), 5)} as ${kind}`);
  const reasons = filters.flatMap((filter) => filter.describe() ?? []).join(", or ");
  if (filtered > 0 && rows.length === 0) throw new InputError(`no row passes the filter: ${reasons}`);
  if (filtered > 0) voice.note(`filtered out ${counted(filtered, "row")} where ${reasons}`);
  const dates = dateParts && joinedDates(dateParts, isReport, voice);
  const censored = isCensored && { name: "censored", cells: marks, rows };
  return { column, dates, counts, service, edge, censored, isReport, numeric, filtered };
}

/** The rows that `keeps` accepts, by their index; the others count as filtered out. */
export function keepRows(selection: Selection, keeps: (index: number) => boolean): Selection {
  const kept = <Item>(items: Item[]): Item[] => items.filter((_, i) => keeps(i));
  const rows = kept(selection.column.rows);
  const result = { ...selection, filtered: selection.filtered + selection.column.rows.length - rows.length };
  for (const role of ["column", "dates", "counts", "service", "edge", "censored"] as const) {
    const column = selection[role];
    if (column) result[role] = { ...column, rows, cells: kept(column.cells) };
  }
  return result;
}
