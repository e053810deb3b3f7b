// Arrivals counted by day and by step of a profile.
import type { Slot, Timetable } from "./timetable.js";

/** The arrivals in one step of one day, and the time for which they were watched. */
export interface Cell {
  day: number;
  index: number;
  count: number;
  exposure: number;
}

/** A log's cell knows its arrivals too: `count` of them from the index `from` on. */
export type LogCell = Cell & Slot & { from: number };

/** For sorted times. With `parts`, each step is cut into that many. */
export function* cellsOf(table: Timetable, times: Float64Array, parts = 1): Generator<LogCell> {
  let to = 0;
  for (const { index, day, start, end } of table.slots(parts)) {
    const from = to;
    while (to < times.length && times[to] < end) to++;
    yield { index, day, start, end, from, count: to - from, exposure: end - start };
  }
}

/** The sums over all days, for each step. */
export function tallyOf(cells: Iterable<Cell>, steps: number): { counts: number[]; exposures: number[] } {
  const counts = new Array<number>(steps).fill(0);
  const exposures = [...counts];
  for (const { index, count, exposure } of cells) {
    counts[index] += count;
    exposures[index] += exposure;
  }
  return { counts, exposures };
}

export function stepRates(cells: Iterable<Cell>, steps: number): number[] {
  const { counts, exposures } = tallyOf(cells, steps);
  return counts.map((count, i) => (count > 0 ? count / exposures[i] : 0));
}

/** The integral of a rate over each gap. If that is the rate of Poisson arrivals, these are exponential of mean 1. */
export function gapsAtRate(
  cells: Iterable<LogCell>,
  times: Float64Array,
  rateIn: (cell: Cell) => number,
): Float64Array {
  const gaps = new Float64Array(times.length);
  let since = 0;
  for (const cell of cells) {
    const rate = rateIn(cell);
    let last = cell.start;
    for (let i = cell.from; i < cell.from + cell.count; i++) {
      gaps[i] = since + rate * (times[i] - last);
      since = 0;
      last = times[i];
    }
    since += rate * (cell.end - last);
  }
  return gaps.subarray(1);
}
