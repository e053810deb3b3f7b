// Histograms whose rows are bins: 10-20, [10, 20), <10 and 60+, two columns of edges, or Prometheus's "le".
import type { ReadOptions } from "../base/column-options.js";
import { InputError } from "../base/errors.js";
import { show } from "../base/words.js";
import { type Cell, type Column, cellAt, fold, isMissing, refuseCell, type Voice } from "./cell.js";
import { onChosenDays } from "./chosen-days.js";
import { wholeCounts } from "./column-counts.js";
import type { ColumnUnit } from "./column-times.js";
import { type RowCounts, timesOf } from "./read-sample.js";
import type { Selection } from "./select-columns.js";

export interface Bin {
  low: number;
  /** Infinity for an open bin. */
  high: number;
  count: number;
}

export interface Histogram extends ColumnUnit {
  column: string;
  /** In order, and not overlapping. */
  bins: Bin[];
  counts: RowCounts;
}

type Edges = [low: Cell, high: Cell];

const EDGE = String.raw`(\d[\d.,:]*(?: ?(?!to\b)[a-zµ]+)?|\+?inf\w*|∞)`;
const BETWEEN = new RegExp(String.raw`^${EDGE} ?(?:[-–—]|to|\.\.) ?<? ?${EDGE}$`, "i");
const BRACKETS = new RegExp(String.raw`^[[(\]] ?-?${EDGE} ?[,;] ?${EDGE} ?[)\][]$`, "i");
const BELOW = new RegExp(`^(?:<=?|≤|under|below|up to|less than) ?${EDGE}$`, "i");
const ABOVE = new RegExp(
  String.raw`^(?:(?:>=?|≥|over|above|more than) ?${EDGE}|${EDGE} ?(?:\+|or more|and over))$`,
  "i",
);
const isOpen = (cell: Cell): boolean => /^(\+?inf\w*|∞|more)$/i.test(String(cell));

/** An empty upper edge is an open one. In "10-20 ms" the unit is that of both. */
function edgesOf(cell: Cell): Edges | undefined {
  const text = String(cell).replace(/^(\d[\d.,:]*)\+ ?([a-zµ]+)$/i, "$1$2+");
  const [, low, high] = BETWEEN.exec(text) ?? BRACKETS.exec(text) ?? [];
  if (high !== undefined && isOpen(high)) return [low, ""];
  if (high !== undefined) return [/\d$/.test(low) ? low + (/[a-zµ]*$/i.exec(high)?.[0] ?? "") : low, high];
  const [below, above] = [BELOW.exec(text), ABOVE.exec(text)];
  return below ? [0, below[1]] : above ? [above[1] ?? above[2], ""] : undefined;
}

const isCumulative = ({ name }: Column): boolean => fold(name) === "le";

export const holdsBins = ({ column, edge }: Selection): boolean =>
  edge !== undefined || isCumulative(column) || column.cells.some((cell) => edgesOf(cell));

function edgeCells({ column, edge }: Selection): (Edges | undefined)[] {
  const closed = (cell: Cell): Cell => (isOpen(cell) ? "" : cell);
  return column.cells.map((cell, i) => {
    if (edge)
      return isMissing(cell) && isMissing(edge.cells[i]) ? undefined : [closed(cell), closed(edge.cells[i])];
    if (isMissing(cell)) return undefined;
    if (isCumulative(column)) return [0, closed(cell)];
    // A value among bins, as in 0, 1-5, 6-10, is a bin of its own.
    return edgesOf(cell) ?? [cell, cell];
  });
}

/** Equal bins are added up. */
function inOrder<Row extends Bin>(rows: Row[]): Row[] {
  const bins: Row[] = [];
  for (const row of rows.toSorted((a, b) => a.low - b.low || a.high - b.high)) {
    const last = bins.at(-1);
    if (last?.low === row.low && last.high === row.high) last.count += row.count;
    else bins.push({ ...row });
  }
  return bins;
}

/** Bins such as 0-9 and 10-19 hold rounded values, so they meet half way. */
function meeting<Row extends Bin>(bins: Row[]): Row[] {
  const gaps = bins.slice(1).map(({ low }, i) => low - bins[i].high);
  const gap = gaps.find((each) => each > 0) ?? 0;
  const isStep = gap < 1.001 && Math.abs(Math.log10(gap) - Math.round(Math.log10(gap))) < 1e-6;
  const joins = gaps.map((each) => Math.abs(each - gap) < gap * 1e-6);
  if (!isStep || joins.filter(Boolean).length < gaps.length / 2 + 0.5) return bins;
  return bins.map((bin, i) => ({
    ...bin,
    low: bin.low - (joins[i - 1] ? gap / 2 : 0),
    high: bin.high + (joins[i] || i === bins.length - 1 ? gap / 2 : 0),
  }));
}

export function histogramOf(whole: Selection, options: ReadOptions, voice: Voice): Histogram {
  const selection = onChosenDays(whole, options, voice);
  const { column, filtered } = selection;
  const edges = edgeCells(selection);
  const weights = wholeCounts(selection.counts ?? column, options, voice);
  const both = {
    ...column,
    cells: edges.flatMap((pair) => pair ?? ["", ""]),
    rows: column.rows.flatMap((row) => [row, row]),
  };
  const { numbers, unit, spelt } = timesOf(both, options, voice);
  const rows = edges.flatMap((pair, index) => {
    if (!pair) return [];
    const ends = [numbers[2 * index], numbers[2 * index + 1]].map((x) => (Number.isNaN(x) ? Infinity : x));
    if (ends[0] > ends[1] && !selection.edge) refuseCell(column, index, "a bin must end above its start");
    if (Math.min(...ends) < 0) refuseCell(column, index, "a time cannot be negative");
    return [{ index, low: Math.min(...ends), high: Math.max(...ends), count: weights[index] }];
  });
  const sorted = inOrder(rows);
  if (isCumulative(column))
    voice.note(`${show(column.name)} is read as upper edges, and the counts as cumulative`);
  const bins = isCumulative(column)
    ? sorted.map((bin, i) => ({
        ...bin,
        low: sorted[i - 1]?.high ?? 0,
        count: bin.count - (sorted[i - 1]?.count ?? 0),
      }))
    : meeting(sorted);
  for (const [i, { index, low, count }] of bins.entries()) {
    if (count < 0)
      refuseCell(column, index, "its count is below that of a lower edge, so it is not cumulative");
    if (i > 0 && low < bins[i - 1].high * (1 - 1e-9))
      refuseCell(column, index, `it overlaps another bin: ${cellAt(column, bins[i - 1].index)}`);
  }
  if (!bins.some(({ high, count }) => count > 0 && high > 0 && high < Infinity))
    throw new InputError(`${show(column.name)} has no closed bin with a count above 0`);
  const missing = edges.length - rows.length;
  return {
    column: column.name,
    bins: bins.map(({ low, high, count }) => ({ low, high, count })),
    counts: {
      rows: edges.length + filtered,
      filtered,
      missing,
      negative: 0,
      zeros: bins[0].high === 0 ? bins[0].count : 0,
    },
    unit,
    spelt,
  };
}
