// Lays the intervals of a report onto steps of one length.

import { InputError } from "../base/errors.js";
import { roundedTo } from "../base/rounding.js";
import { grouped } from "../base/words.js";
import { DAY } from "../tables/column-stamps.js";
import type { Interval, Report } from "../tables/read-intervals.js";
import { weekdayOf } from "../tables/weekdays.js";
import { resolutionOf } from "./frequencies.js";
import type { Cycle } from "./timetable.js";

/** The part of an interval that lies in one step. */
export interface Piece {
  /** Since 1970; 0 without dates or without a cycle. */
  day: number;
  index: number;
  interval: Interval;
}

export interface Grid {
  cycle: Cycle;
  /** The longest step that every interval is a whole number of. */
  step: number;
  steps: number;
  /** The instant at which the first step begins, if there is no cycle. */
  origin: number;
  /** In order of time. */
  pieces(): Generator<Piece>;
}

const MOST_STEPS = 1_000_000;
const MOST_PIECES = 20_000_000;

/** A day from midnight, unless the report is a short record in fine steps, or its times are not those of days. */
function usualCycle({ scale, intervals }: Report, span: number): Cycle {
  const { length } = intervals[0];
  if (scale === "plain" || length > DAY || (scale === "clock" && span > DAY)) return "none";
  return length >= 300 || span >= DAY ? "day" : "none";
}

export function gridOf(report: Report, asked?: Cycle): Grid {
  const { intervals, scale } = report;
  const [first, last] = [intervals[0], intervals[intervals.length - 1]];
  const span = last.start + last.length - first.start;
  const cycle = asked ?? usualCycle(report, span);
  if (cycle !== "none" && scale === "plain" && report.unit !== "s")
    throw new InputError(
      `a cycle of a ${cycle} needs times of day, but the intervals start at plain numbers`,
    );
  if (cycle === "week" && scale !== "dated") throw new InputError("a cycle of a week needs dates");
  const origin = cycle === "none" ? first.start : Math.floor(first.start / DAY) * DAY;
  const edges = intervals.flatMap(({ start, length }) => [roundedTo(start - origin, 12), length]);
  const step = resolutionOf(cycle === "none" ? edges : [DAY, ...edges]) || first.length;
  const perDay = Math.round((cycle === "none" ? span : DAY) / step);
  const steps = cycle === "week" ? 7 * perDay : perDay;
  if (steps > MOST_STEPS || intervals.reduce((sum, { length }) => sum + length / step, 0) > MOST_PIECES)
    throw new InputError(
      `the intervals share no step longer than ${step}, which makes too many steps (${grouped(steps)})`,
    );

  function* pieces(): Generator<Piece> {
    for (const interval of intervals) {
      const from = Math.round((interval.start - origin) / step);
      for (let at = from; at < from + Math.round(interval.length / step); at++) {
        const day = cycle === "none" || scale === "clock" ? 0 : origin / DAY + Math.floor(at / perDay);
        yield { day, index: (cycle === "week" ? weekdayOf(day) * perDay : 0) + (at % perDay), interval };
      }
    }
  }
  return { cycle, step, steps, origin, pieces };
}
