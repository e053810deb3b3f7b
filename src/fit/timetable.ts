import { InputError } from "../base/errors.js";
import { DAY, type Stamps } from "../tables/column-stamps.js";

export type Cycle = "day" | "week" | "none";

export interface ProfileOptions {
  /** The length of one step of the profile. By default an hour, or about a 24th of a short log. */
  step?: number;
  /** What the profile folds the log onto. By default a day, or nothing if the log is shorter. */
  cycle?: Cycle;
}

/** The part of one step, on one day, that the log covers. */
export interface Slot {
  /** Index into the profile. */
  index: number;
  start: number;
  end: number;
}

/** How a log's time maps onto the steps of a profile. */
export interface Timetable {
  cycle: Cycle;
  step: number;
  steps: number;
  /** The instant at which the first step begins, if there is no cycle. */
  origin: number;
  /** Days without arrivals that count as closed, and have no slots. */
  closedDays: number;
  slots(): Generator<Slot>;
}

/** No arrival where this many were due is a closure; by chance it happens once in 22,000 times. */
export const CLOSURE = 10;
const MOST_STEPS = 10_080;
const CLOCK_STEPS = [
  1,
  2,
  5,
  10,
  15,
  30,
  60,
  120,
  300,
  600,
  900,
  1800,
  3600,
  7200,
  10_800,
  21_600,
  43_200,
  DAY,
];

/** A round step, of which the log has at most 24, with some 30 arrivals in each. */
function roundStep(length: number, arrivals: number, seconds: boolean): number {
  const least = length / Math.max(1, Math.min(24, arrivals / 30));
  const power = 10 ** Math.floor(Math.log10(least));
  const decimal = [1, 2, 5, 10].map((digit) => Number((digit * power).toPrecision(1)));
  return [...(seconds && least > 0.5 ? CLOCK_STEPS : []), ...decimal].find((step) => step >= least) ?? least;
}

function daysOf(times: Float64Array): { open: number[]; closed: number } {
  const used = [...new Set(times.map((time) => Math.floor(time / DAY)))];
  const all = used[used.length - 1] - used[0] + 1;
  if (all > 1e6) throw new InputError("the times span too many days for a cycle; use `cycle: none`");
  if (times.length / used.length >= CLOSURE) return { open: used, closed: all - used.length };
  return { open: Array.from({ length: all }, (_, i) => used[0] + i), closed: 0 };
}

/** For sorted times, not all equal, recorded to the nearest `resolution`. */
export function timetable({ times, scale }: Stamps, resolution: number, options: ProfileOptions): Timetable {
  // The last stamp stands for the whole of its second.
  const [first, latest] = [times[0], times[times.length - 1]];
  const last = latest + Math.max(resolution, 1e-15 * (Math.abs(first) + Math.abs(latest)));
  const cycle = options.cycle ?? (scale === "dated" && last - first > DAY ? "day" : "none");
  const days = { none: 0, day: 1, week: 7 }[cycle];
  if (last - first < days * DAY) throw new InputError(`the log is shorter than the cycle of one ${cycle}`);
  const usual = days
    ? roundStep(DAY, times.length / days, true)
    : roundStep(last - first, times.length, scale !== "plain");
  const step = options.step ?? (days && DAY % resolution !== 0 ? usual : Math.max(usual, resolution));
  if (options.step && step < resolution)
    throw new InputError(`the step is ${step}, below the log's resolution of ${resolution}`);
  if (days && DAY % step !== 0)
    throw new InputError(`the step is ${step}; it must divide a day of ${DAY} seconds`);

  const origin = days ? 0 : Math.min(first, Math.floor(first / step) * step);
  const perDay = days ? DAY / step : Math.max(1, Math.ceil((last - origin) / step - 1e-9));
  const steps = perDay * Math.max(1, days);
  if (steps > MOST_STEPS)
    throw new InputError(`the step is ${step}, which makes ${steps} steps; the limit is ${MOST_STEPS}`);
  const { open, closed } = days ? daysOf(times) : { open: [0], closed: 0 };

  function* slots(): Generator<Slot> {
    for (const day of open) {
      // Day 0, 1 January 1970, was a Thursday; the week starts on Monday.
      const offset = cycle === "week" ? ((((day + 3) % 7) + 7) % 7) * perDay : 0;
      for (let i = 0; i < perDay; i++) {
        const start = Math.max(first, origin + day * DAY + i * step);
        const end = !days && i === perDay - 1 ? last : Math.min(last, origin + day * DAY + (i + 1) * step);
        if (end > start) yield { index: offset + i, start, end };
      }
    }
  }
  return { cycle, step, steps, origin, closedDays: closed, slots };
}
