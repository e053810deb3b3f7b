import { printable } from "../../base/printable.js";

export interface Column {
  head: string;
  cells: string[];
  right?: boolean;
}

const GAP = "  ";

export function widthOf({ head, cells }: Column): number {
  return cells.reduce((width, cell) => Math.max(width, cell.length), head.length) + GAP.length;
}

export const isFilled = ({ cells }: Column): boolean => cells.some((cell) => cell !== "");

/** The class of a column's cells in a page: only long text may wrap. */
export function classOf({ cells, right }: Column): string {
  if (right) return "right";
  return cells.some((cell) => cell.length > 36) ? "long" : "";
}

/** Columns of equal length as lines for a terminal. A column with nothing in it is left out. */
export function* columnLines(all: readonly Column[]): Generator<string> {
  const columns = all
    .filter(isFilled)
    .map((column) => ({ ...column, head: printable(column.head), cells: column.cells.map(printable) }));
  if (columns.length === 0) return;
  const widths = columns.map((column) => widthOf(column) - GAP.length);
  const line = (text: (column: Column) => string): string =>
    columns
      .map((column, i) => (column.right ? text(column).padStart(widths[i]) : text(column).padEnd(widths[i])))
      .join(GAP)
      .trimEnd();
  yield line(({ head }) => head);
  for (const row of columns[0].cells.keys()) yield line(({ cells }) => cells[row]);
}
