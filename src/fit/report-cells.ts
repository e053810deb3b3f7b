// What an interval report says of each step of each day, those that it leaves out included.
import { counted } from "../base/words.js";
import type { Voice } from "../tables/cell.js";
import type { Report } from "../tables/read-intervals.js";
import { weekdayOf } from "../tables/weekdays.js";
import { type Cell, stepRates } from "./cells.js";
import type { Grid } from "./report-grid.js";
import { CLOSURE } from "./timetable.js";

export interface ReportCells {
  /** `service` is NaN where it is not told. */
  cells(): Generator<Cell & { service: number }>;
  closedDays: number;
}

/** Where fewer arrivals than this are usual, a row may be absent because nobody came. */
const QUIET = 5;

/** Days with no arrival are closed, unless the open ones have so few that it may be chance. */
function openDays(grid: Grid): { open: Set<number>; closedDays: number } {
  const totals = new Map<number, number>();
  for (const { day, interval } of grid.pieces())
    totals.set(day, (totals.get(day) ?? 0) + (interval.count * grid.step) / interval.length);
  const used = [...totals].filter(([, count]) => count > 0);
  const isBusy = used.reduce((sum, [, count]) => sum + count, 0) >= CLOSURE * used.length;
  const open = new Set(isBusy ? used.map(([day]) => day) : totals.keys());
  return { open, closedDays: totals.size - open.size };
}

/**
 * Some reports leave out the intervals without arrivals, and some have lost rows. An absent row counts as zero if
 * the report never writes a zero and its step is a quiet one. Otherwise that step's rate comes from the other days.
 */
export function reportCells(report: Report, grid: Grid, voice: Voice): ReportCells {
  const { step, steps } = grid;
  const { open, closedDays } = openDays(grid);
  const perDay = grid.cycle === "week" ? steps / 7 : steps;

  function* listed(): ReturnType<ReportCells["cells"]> {
    for (const { day, index, interval } of grid.pieces()) {
      const { count, length, service } = interval;
      if (open.has(day)) yield { day, index, count: (count * step) / length, exposure: step, service };
    }
  }
  /** The steps of open days, between the first row and the last, that have no row. */
  function* absent(): Generator<{ day: number; index: number; inside: boolean }> {
    let before: Cell | undefined;
    function* between(day: number, from: number, to: number, inside: boolean) {
      const offset = grid.cycle === "week" ? weekdayOf(day) * perDay : 0;
      for (let i = from; i < to; i++) yield { day, index: offset + i, inside };
    }
    for (const cell of listed()) {
      const [from, to] = [((before?.index ?? 0) % perDay) + 1, cell.index % perDay];
      if (before?.day === cell.day) yield* between(cell.day, from, to, true);
      else if (before)
        yield* [...between(before.day, from, perDay, false), ...between(cell.day, 0, to, false)];
      before = cell;
    }
  }

  const usual = stepRates(listed(), steps).map((rate) => rate * step);
  const isZero = (index: number): boolean => report.counts.zeros === 0 && usual[index] < QUIET;
  const gaps = { closed: 0, zero: 0, unknown: 0 };
  // A table of service times alone says nothing of arrivals.
  for (const { index, inside } of report.countColumn ? absent() : [])
    if (inside) gaps[usual[index] === 0 ? "closed" : isZero(index) ? "zero" : "unknown"]++;
  if (gaps.closed + gaps.zero > 0)
    voice.note(
      `no row covers ${counted(gaps.closed + gaps.zero, "step")} between others; taken to have no arrivals`,
    );
  if (gaps.unknown > 0)
    voice.note(
      `no row covers ${counted(gaps.unknown, "step")} between others; the rate there is that of the other days`,
    );

  function* cells(): ReturnType<ReportCells["cells"]> {
    yield* listed();
    for (const { day, index } of absent())
      if (usual[index] > 0 && isZero(index))
        yield { day, index, count: 0, exposure: step, service: Number.NaN };
  }
  return { cells, closedDays };
}
