// A log's gaps with its slow changes of rate taken out, so that what is left can be tested for bursts.
import { type Cell, cellsOf, gapsAtRate, stepRates } from "./cells.js";
import type { Timetable } from "./timetable.js";

/** Gaps of mean about 1. */
export interface Levelled {
  gaps: Float64Array;
  /** The sum of the log of the rate at the end of the first `count` gaps, which makes likelihoods comparable. */
  logRates(count: number): number;
  /** Rates estimated. */
  parameters: number;
}

/** Each stamp at a random place in the step that it stands for. Poisson arrivals thereby become Poisson again. */
export function spread(times: Float64Array, resolution: number): Float64Array {
  // Park and Miller's generator, so that a log always gives the same fit.
  let state = 20_260_302;
  const shifted = times.map((time) => {
    state = (state * 48_271) % 2_147_483_647;
    return time + (0.999 * resolution * state) / 2_147_483_647;
  });
  return shifted.sort();
}

function atRate(
  table: Timetable,
  times: Float64Array,
  parts: number,
  rateIn: (cell: Cell) => number,
): Omit<Levelled, "parameters"> {
  function logRates(count: number): number {
    let sum = 0;
    for (const cell of cellsOf(table, times, parts)) {
      const within = Math.min(cell.from + cell.count, count + 1) - Math.max(cell.from, 1);
      if (within > 0) sum += within * Math.log(rateIn(cell));
    }
    return sum;
  }
  return { gaps: gapsAtRate(cellsOf(table, times, parts), times, rateIn), logRates };
}

export const atSteadyRate = (table: Timetable, times: Float64Array, rate: number): Levelled => ({
  ...atRate(table, times, 1, () => rate),
  parameters: 1,
});

/** At the profile's rate, with each step cut into `parts`, times the level of each day that has arrivals enough to tell. */
export function withoutTrend(table: Timetable, times: Float64Array, parts: number): Levelled {
  const rates = stepRates(cellsOf(table, times, parts), table.steps * parts);
  const days = new Map<number, { seen: number; due: number }>();
  for (const { day, index, count, exposure } of cellsOf(table, times, parts)) {
    const { seen = 0, due = 0 } = days.get(day) ?? {};
    days.set(day, { seen: seen + count, due: due + rates[index] * exposure });
  }
  const levels = new Map([...days].flatMap(([day, { seen, due }]) => (due >= 10 ? [[day, seen / due]] : [])));
  const rateIn = ({ day, index }: Cell): number => rates[index] * (levels.get(day) ?? 1);
  return { ...atRate(table, times, parts, rateIn), parameters: rates.length + Math.max(0, levels.size - 1) };
}
