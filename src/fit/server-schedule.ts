// A table of the servers in each interval, as a schedule.
import { InputError } from "../base/errors.js";
import { counted, show } from "../base/words.js";
import type { Voice } from "../tables/cell.js";
import type { Report } from "../tables/read-intervals.js";
import { gridOf } from "./report-grid.js";
import { type Cycle, startOf } from "./timetable.js";

/** Unlike arrivals, servers are never averaged: a step that the cycle passes twice must have one count. */
export function serverSchedule(
  report: Report,
  cycle: Cycle | undefined,
  voice: Voice,
): { step: number; counts: number[] } {
  const name = show(report.countColumn);
  const broken = report.intervals.find(({ count }) => !Number.isInteger(count));
  if (broken) throw new InputError(`${name} has ${broken.count}; a number of servers must be whole`);
  // A plan from time 0 repeats when it ends, as the same counts written into a model would.
  const isPlan = report.scale === "clock" && report.intervals[0].start === 0;
  const grid = gridOf(report, cycle ?? (isPlan ? "none" : undefined));
  const listed = new Map<number, number>();
  for (const { index, interval } of grid.pieces()) {
    if ((listed.get(index) ?? interval.count) !== interval.count)
      throw new InputError(
        `${name} is not the same in every ${grid.cycle}; choose days with "dates" or "weekdays", or keep them apart with "cycle: ${grid.cycle === "day" ? "week" : "none"}"`,
      );
    listed.set(index, interval.count);
  }
  if (grid.cycle === "none" && grid.origin !== 0)
    voice.note(`time 0 is ${startOf(grid, report.scale)} in the table`);
  if (listed.size < grid.steps)
    voice.note(
      `no row covers ${counted(grid.steps - listed.size, "step")} of ${grid.steps}, so they have no servers`,
    );
  return { step: grid.step, counts: Array.from({ length: grid.steps }, (_, i) => listed.get(i) ?? 0) };
}
