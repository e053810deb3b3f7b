import { type Cell, fold, isMissing, looksLikeDate } from "./cell.js";
import type { Layout, Row } from "./layout.js";
import { quantityOf } from "./quantity.js";

/** What the caller looks for in a header. */
export interface Wanted {
  /** Whether a folded name that is no number is one of the caller's. */
  hasName(name: string): boolean;
  /** Columns asked for by a whole number, which may be a name or a position. */
  numbers: number[];
}

export interface Header {
  layout: Layout;
  row: Row;
  /** How many of the wanted names it has. */
  matches: number;
  /** Whether it could as well be a row of data. */
  doubtful: boolean;
}

/** Starts like a word, or like "1st call". */
const WORDS = /^[^\d\s+.,[-]|^[\d[]+[ _]?\p{L}{2}/u;

const isLabel = (cell: Cell): boolean =>
  typeof cell === "string" &&
  !isMissing(cell) &&
  WORDS.test(cell) &&
  !quantityOf(cell) &&
  !looksLikeDate(cell);
const isData = (cell: Cell): boolean => !isMissing(cell) && !isLabel(cell);
const filledCount = ({ cells }: Row): number => cells.filter((cell) => cell !== "").length;

/** Whether a label of `row` stands over a column that is mostly values. */
function labelsValues(row: Row, below: Row[]): boolean {
  const overValues = (i: number): boolean =>
    below.filter(({ cells }) => isData(cells[i] ?? "")).length > below.length / 2;
  return row.cells.some((cell, i) => isLabel(cell) && overValues(i));
}

/** Whether the numbers of `row` name its columns: they count up, or a wanted one makes no sense as a position. */
function numbersColumns({ cells }: Row, wanted: number[]): boolean {
  const numbers = cells.filter(isData).map(Number);
  const named = wanted.filter((number) => numbers.includes(number));
  // Two columns that start with 1 and 2 are more often data.
  const starts = numbers[0] === 0 || (numbers[0] === 1 && cells.length > 2);
  const countsUp = starts && numbers.length > 1 && numbers.every((x, i) => x === numbers[0] + i);
  // A lone number asks for the column of times, which cannot hold words.
  const isNoPosition = (number: number): boolean =>
    number === 0 || number > cells.length || (wanted.length === 1 && isLabel(cells[number - 1]));
  return named.length > 0 && (countsUp || named.some(isNoPosition));
}

/** How a row without any wanted word would do as the header; undefined if it is data or a title. */
function byLooks(head: Row[], index: number, wanted: Wanted): "plain" | "doubtful" | undefined {
  const [row, above, below] = [head[index], head.slice(0, index), head.slice(index + 1)];
  if (above.some((other) => other.cells.some(isData) && filledCount(other) >= filledCount(row)))
    return undefined;
  // With no name to go by, a file that starts with a value has no header, whatever text comes later.
  if (index > 0 && !head[0].cells.some(isLabel)) return undefined;
  if (below.length > 0 && Math.abs(below[0].cells.length - row.cells.length) >= row.cells.length / 2)
    return undefined;
  if (row.cells.every((cell) => cell === "" || isLabel(cell))) return "plain";
  if (labelsValues(row, below)) return "plain";
  const isFirst = above.every((other) => filledCount(other) < filledCount(row));
  return isFirst && numbersColumns(row, wanted.numbers) ? "doubtful" : undefined;
}

/**
 * The first row with the most wanted names, and among those with the most labels. Without any such name only
 * the first layout counts: split at the wrong delimiter, any row of data is one long label.
 */
export function findHeader(layouts: Layout[], wanted: Wanted): Header | undefined {
  let best: { header?: Header; score: number } = { score: -1 };
  for (const layout of layouts) {
    for (const [index, row] of layout.head.entries()) {
      const names = [...new Set(row.cells)].map(fold);
      const words = new Set(names.filter(wanted.hasName)).size;
      const looks = words > 0 ? "plain" : layout === layouts[0] && byLooks(layout.head, index, wanted);
      if (!looks) continue;
      const matches = words + wanted.numbers.filter((number) => names.includes(String(number))).length;
      const score = matches * 1e6 + row.cells.filter(isLabel).length;
      if (score > best.score)
        best = { header: { layout, row, matches, doubtful: looks === "doubtful" }, score };
    }
  }
  return best.header;
}
