import { printable } from "../../base/printable.js";

export interface Column {
  head: string;
  cells: string[];
  right?: boolean;
  /** Holds values and the program's own words, never a user's text. */
  numeric?: boolean;
  /** In a page: a smaller line under each cell. */
  notes?: string[];
}

const GAP = "  ";

export function widthOf({ head, cells }: Column): number {
  return cells.reduce((width, cell) => Math.max(width, cell.length), head.length) + GAP.length;
}

export const isFilled = ({ cells }: Column): boolean => cells.some((cell) => cell !== "");

/** The class of a column's cells in a page: only long text may wrap. */
export function classOf({ cells, right, notes = [] }: Column): string {
  if (right) return "right";
  return [...cells, ...notes].some((cell) => cell.length > 36) ? "long" : "";
}

/** The heads and then each row, with every cell as wide as its column. */
export function* paddedRows(columns: readonly Column[]): Generator<string[]> {
  const widths = columns.map((column) => widthOf(column) - GAP.length);
  const row = (text: (column: Column) => string): string[] =>
    columns.map((column, i) =>
      column.right ? text(column).padStart(widths[i]) : text(column).padEnd(widths[i]),
    );
  yield row(({ head }) => head);
  for (const i of columns[0].cells.keys()) yield row(({ cells }) => cells[i]);
}

/** Columns of equal length as lines for a terminal. A column with nothing in it is left out. */
export function* columnLines(all: readonly Column[]): Generator<string> {
  const columns = all
    .filter(isFilled)
    .map((column) => ({ ...column, head: printable(column.head), cells: column.cells.map(printable) }));
  if (columns.length === 0) return;
  for (const cells of paddedRows(columns)) yield cells.join(GAP).trimEnd();
}
