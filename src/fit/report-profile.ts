// From an interval report to the profiles of its arrivals and its service times.

import { inChunks } from "../base/chunks.js";
import { InputError } from "../base/errors.js";
import { roundedTo } from "../base/rounding.js";
import { meanOf, sumOf } from "../base/sums.js";
import type { TimeUnit } from "../base/units.js";
import { show } from "../base/words.js";
import type { Voice } from "../tables/cell.js";
import { dayFilter } from "../tables/chosen-days.js";
import { DAY } from "../tables/column-stamps.js";
import type { Report } from "../tables/read-intervals.js";
import { stepRates } from "./cells.js";
import { type Grouping, groupDays } from "./day-groups.js";
import { type ReportCells, reportCells } from "./report-cells.js";
import { type Grid, gridOf } from "./report-grid.js";
import { type Cycle, MOST_STEPS, type ProfileOptions, startOf } from "./timetable.js";

export interface ServiceProfile {
  column: string;
  /** Over all arrivals, so the factors average 1 when each counts by its arrivals. */
  mean: number;
  /** That of `mean`, where it is known. */
  timeUnit?: TimeUnit;
  step: number;
  factors: number[];
}

export interface ReportProfile extends Grouping {
  cycle: Cycle;
  start: string;
  step: number;
  rates: number[];
  closedDays: number;
  /** Undefined if the report has no service times. */
  service?: Pick<ServiceProfile, "mean" | "factors">;
}

/** A profile has the report's own steps, up to one a minute. */
const MOST_PER_DAY = 1440;

/** How many of the grid's steps make one of the profile. */
function stepsJoined({ cycle, step, steps }: Grid, asked?: number): number {
  const perDay = cycle === "week" ? steps / 7 : steps;
  const divides = (count: number): boolean => cycle === "none" || perDay % count === 0;
  let count = asked ? Math.round(asked / step) : Math.ceil(perDay / MOST_PER_DAY);
  if (!asked) while (!divides(count)) count++;
  else if (Math.abs(count * step - asked) > 1e-9 * asked)
    throw new InputError(`the step is ${asked}; it must be a multiple of the report's own, ${step}`);
  if (!divides(count)) throw new InputError(`the step is ${asked}; it must divide a day of ${DAY} seconds`);
  if (steps / count > MOST_STEPS)
    throw new InputError(
      `the step is ${asked}, which makes ${Math.ceil(steps / count)} steps; the limit is ${MOST_STEPS}`,
    );
  return count;
}

/** A step whose service times are not told has the mean. */
function serviceOf({ cells }: ReportCells, rates: number[], joined: number): ReportProfile["service"] {
  const work = new Array<number>(Math.ceil(rates.length / joined)).fill(0);
  const served = [...work];
  for (const { index, count, service } of cells()) {
    if (!Number.isFinite(service)) continue;
    work[Math.floor(index / joined)] += count * service;
    served[Math.floor(index / joined)] += count;
  }
  const mean = sumOf(work) / sumOf(served);
  return mean > 0
    ? { mean, factors: work.map((time, i) => (time > 0 ? time / served[i] / mean : 1)) }
    : undefined;
}

/** Where days differ, the profile is that of the busiest group. */
export function reportProfile(report: Report, options: ProfileOptions, voice: Voice): ReportProfile {
  const grid = gridOf(report, options.cycle);
  const all = reportCells(report, grid, voice);
  const grouping =
    grid.cycle === "day" && report.countColumn
      ? groupDays(all.cells(), stepRates(all.cells(), grid.steps), !report.weekdaysOnly)
      : { warnings: [] };
  const keeps = grouping.groups && dayFilter(grouping.groups[0]);
  if (keeps) {
    const intervals = report.intervals.filter(({ start }) => keeps(Math.floor(start / DAY)));
    const quiet = { ...voice, note: () => {} };
    const part = { ...report, intervals };
    const partGrid = gridOf(part, "day");
    return { ...profileOn(part, partGrid, reportCells(part, partGrid, quiet), options), ...grouping };
  }
  return { ...profileOn(report, grid, all, options), ...grouping };
}

function profileOn(
  report: Report,
  grid: Grid,
  cells: ReportCells,
  { step }: ProfileOptions,
): Omit<ReportProfile, keyof Grouping> {
  const joined = stepsJoined(grid, step);
  const rates = stepRates(cells.cells(), grid.steps);
  return {
    cycle: grid.cycle,
    start: startOf(grid, report.scale),
    step: step ?? roundedTo(grid.step * joined, 12),
    rates: inChunks(rates, joined).map(meanOf),
    closedDays: cells.closedDays,
    service: serviceOf(cells, rates, joined),
  };
}

/** Beside times of day, handle times without a unit are seconds, as switchboards report them. */
export function serviceUnit({ service, unit }: Report, voice: Voice): ServiceProfile["timeUnit"] {
  if (service && !service.unit && unit) {
    const renamed = show(`${service.column} (min)`);
    voice.note(
      `${show(service.column)} has no unit and is read in ${unit}; for another, name it as in ${renamed}`,
    );
  }
  return service?.unit ?? unit;
}
