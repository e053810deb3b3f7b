import { type Cell, clean, isBlankRow } from "./cell.js";

export interface Row {
  /** From 1, as a spreadsheet would show it. */
  number: number;
  /** Not cleaned yet. A workbook's row may have holes. */
  cells: Cell[];
}

/** Rows come in batches, since awaiting each of a million would cost as much as reading it. */
export type Batches = AsyncIterable<Row[]> | Iterable<Row[]>;

/** One way to see a file as rows of cells: its text split at one delimiter, one of its sheets, or a log. */
export interface Layout {
  delimiter?: string;
  /** The first rows that are not blank, cleaned. */
  head: Row[];
  /** All rows, of which most have `width` cells. */
  rows(width: number): Batches;
}

export const HEAD_ROWS = 100;

export async function headOf(batches: Batches): Promise<Row[]> {
  const head: Row[] = [];
  for await (const batch of batches) {
    for (const { number, cells } of batch) {
      if (!isBlankRow(cells)) head.push({ number, cells: Array.from(cells, clean) });
      if (head.length === HEAD_ROWS) return head;
    }
  }
  return head;
}
