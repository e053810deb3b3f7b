import type { ColumnOptions } from "../base/column-options.js";
import { numeral } from "../base/numbers.js";
import { show } from "../base/words.js";
import { type Cell, clean, detached, fold, listed } from "./cell.js";

export interface RowFilter {
  accepts(cells: Cell[]): boolean;
  /** The commonest values that it left out; undefined if it left out none. */
  describe(): string | undefined;
}

/** Counting every distinct value of a column of identifiers would take more memory than the table. */
const MOST_COUNTED = 10_000;

/** What a filter compares: 1, 1.0 and 01 are alike, and so are 0, 0:00:00 and 0s. */
function filterKey(cell: Cell): string {
  const text = fold(cell);
  if (/^(0[0:.,]*|(0[0.,]* ?(ms|s|secs?|m|mins?|h|d) ?)+|0 days [0:.]+|pt0s)$/.test(text)) return "0";
  // Long identifiers would lose digits as numbers.
  return text.length < 16 ? String(numeral(text.replace(/,(?!\d{3}$)/, ".")) ?? text) : text;
}

function rowFilter(name: string, index: number, values: unknown[], keeps: boolean): RowFilter {
  const keys = new Set(values.map((value) => filterKey(String(value))));
  /** Rows left out, by their cell. */
  const refused = new Map<Cell, number>();
  return {
    accepts(cells) {
      const cell = clean(cells[index]);
      const count = refused.get(cell);
      if (count === undefined && keys.has(filterKey(cell)) === keeps) return true;
      if (count !== undefined) refused.set(cell, count + 1);
      else if (refused.size < MOST_COUNTED) refused.set(typeof cell === "string" ? detached(cell) : cell, 1);
      return false;
    },
    describe() {
      const commonest = [...refused].sort((a, b) => b[1] - a[1]).slice(0, 7);
      const counts = commonest.map(([value, count]) => `${show(value)} (${count})`);
      return counts.length > 0 ? `${show(name)} is ${listed(counts, 6)}` : undefined;
    },
  };
}

/** Whether a row has any of the values. */
export function rowMatcher(
  values: NonNullable<ColumnOptions["where"]>,
  header: string[],
  indexOf: (name: string) => number,
): (cells: Cell[]) => boolean {
  const filters = rowFilters({ where: values }, header, indexOf);
  return (cells) => filters.some((filter) => filter.accepts(cells));
}

/** A filter for each column of `where` and of `exclude`. */
export function rowFilters(
  { where = {}, exclude = {} }: ColumnOptions,
  header: string[],
  indexOf: (name: string) => number,
): RowFilter[] {
  return [where, exclude].flatMap((filter) =>
    Object.entries(filter).map(([name, values]) => {
      const index = indexOf(name);
      return rowFilter(header[index], index, [values].flat(), filter === where);
    }),
  );
}
