import { InputError } from "../base/errors.js";
import { roundedTo } from "../base/rounding.js";
import { DAY, type Stamps } from "../tables/column-stamps.js";
import { weekdayOf } from "../tables/weekdays.js";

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
  /** Since 1970; 0 if there is no cycle. */
  day: number;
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
  /** With `parts`, each step is cut into that many. */
  slots(parts?: number): Generator<Slot>;
}

/** No arrival where this many were due is a closure; by chance it happens once in 22,000 times. */
export const CLOSURE = 10;
export const MOST_STEPS = 10_080;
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
  const decimal = [1, 2, 5, 10].map((digit) => roundedTo(digit * power, 1));
  return [...(seconds && least > 0.5 ? CLOCK_STEPS : []), ...decimal].find((step) => step >= least) ?? least;
}

function daysOf({ times, chosen }: Stamps): { open: number[]; closed: number } {
  const used = [...new Set(times.map((time) => Math.floor(time / DAY)))];
  const length = used[used.length - 1] - used[0] + 1;
  if (length > 1e6) throw new InputError("the times span too many days for a cycle; use `cycle: none`");
  const all = Array.from({ length }, (_, i) => used[0] + i).filter((day) => chosen?.keeps(day) ?? true);
  return times.length / used.length >= CLOSURE
    ? { open: used, closed: all.length - used.length }
    : { open: all, closed: 0 };
}

/** For sorted times, not all equal, recorded to the nearest `resolution`. */
export function timetable(arrivals: Stamps, resolution: number, options: ProfileOptions): Timetable {
  const { times, scale, chosen } = arrivals;
  // Days chosen from a longer log are whole days.
  const whole = chosen && options.cycle !== "none" && chosen.span[1] - chosen.span[0] > DAY;
  // The last stamp stands for the whole of its second.
  const [first, latest] = whole ? chosen.span : [times[0], times[times.length - 1]];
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
  const { open, closed } = days ? daysOf(arrivals) : { open: [0], closed: 0 };

  function* slots(parts = 1): Generator<Slot> {
    const [count, length] = [perDay * parts, step / parts];
    for (const day of open) {
      const offset = cycle === "week" ? weekdayOf(day) * count : 0;
      for (let i = 0; i < count; i++) {
        const start = Math.max(first, origin + day * DAY + i * length);
        const end = !days && i === count - 1 ? last : Math.min(last, origin + day * DAY + (i + 1) * length);
        if (end > start) yield { index: offset + i, day, start, end };
      }
    }
  }
  return { cycle, step, steps, origin, closedDays: closed, slots };
}

/** The moment of the log that time 0 of a profile stands for. */
export function startOf(
  { cycle, origin }: Pick<Timetable, "cycle" | "origin">,
  scale: Stamps["scale"],
): string {
  if (cycle !== "none") return cycle === "day" ? "00:00" : "Monday 00:00";
  if (scale === "plain") return String(origin);
  return new Date(origin * 1000)
    .toISOString()
    .slice(scale === "dated" ? 0 : 11, 19)
    .replace("T", " ");
}
