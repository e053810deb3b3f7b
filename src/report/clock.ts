// Instants of a run with a horizon, as clock times or durations.
import { MILLISECONDS, TIME_UNITS, type TimeUnit } from "../base/units.js";
import { significant } from "./digits.js";

const { s: SECOND, min: MINUTE, h: HOUR, d: DAY } = MILLISECONDS;

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= 1e-9 * value;
const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, "0");

/** A length of time in the largest unit of which it is a whole number: "12 h", "90 s". */
export function durationText(time: number, unit?: TimeUnit): string {
  if (!unit) return significant(time, 10);
  const length = time * MILLISECONDS[unit];
  const larger = TIME_UNITS.slice(TIME_UNITS.indexOf(unit));
  const best = (time > 0 && larger.findLast((each) => isWhole(length / MILLISECONDS[each]))) || unit;
  return `${significant(length / MILLISECONDS[best], 10)} ${best}`;
}

function clockText(milliseconds: number, seconds: boolean, days: boolean): string {
  const time = Math.round(milliseconds);
  const rest = days ? time % DAY : time;
  const clock = `${Math.floor(rest / HOUR)}:${twoDigits((rest % HOUR) / MINUTE)}`;
  const day = days ? `${Math.floor(time / DAY)} d ` : "";
  return `${day}${clock}${seconds ? `:${twoDigits((rest % MINUTE) / SECOND)}` : ""}`;
}

export interface Clock {
  /** "h:mm" where the times read as a clock's. */
  form: string;
  text(time: number): string;
}

/** Times of day, given the one at time zero. All in milliseconds. */
function timeOfDay(step: number, end: number, origin: number): (time: number) => string {
  const seconds = ![step, end, origin].every((time) => isWhole(time / MINUTE));
  const days = Math.round(end) > DAY;
  return (time) => {
    const since = Math.round(origin + time);
    return clockText(days || since === DAY ? since : since % DAY, seconds, days);
  };
}

/**
 * Writes the multiples of `step` up to `end`, and `end` itself, all in one manner. `origin` is the time of day at time
 * zero, in seconds, if that is known.
 */
export function clockFor(step: number, end: number, unit?: TimeUnit, origin?: number): Clock {
  if (!unit) return { form: "", text: (time) => significant(time, 10) };
  const size = MILLISECONDS[unit];
  if (origin !== undefined) {
    const text = timeOfDay(step * size, end * size, origin * SECOND);
    return { form: "", text: (time) => text(time * size) };
  }
  const fitting = TIME_UNITS.findLast((each) =>
    [step, end].every((time) => isWhole((time * size) / MILLISECONDS[each])),
  );
  const days = end * size > 2 * DAY;
  if (end * size >= 2 * HOUR && fitting && fitting !== "ms" && !(days && fitting === "d")) {
    const seconds = fitting === "s";
    return { form: seconds ? "h:mm:ss" : "h:mm", text: (time) => clockText(time * size, seconds, days) };
  }
  const shown = fitting && MILLISECONDS[fitting] > size ? fitting : unit;
  return { form: "", text: (time) => `${significant((time * size) / MILLISECONDS[shown], 10)} ${shown}` };
}

/** "10:00 to 11:00", for each window. */
export function windowLabels(
  bounds: readonly [start: number, end: number][],
  unit?: TimeUnit,
  origin?: number,
): string[] {
  if (bounds.length === 0) return [];
  const { text } = clockFor(bounds[0][1], bounds[bounds.length - 1][1], unit, origin);
  return bounds.map(([start, end]) => `${text(start)} to ${text(end)}`);
}

const ROUND_STEPS = [
  ...[1, 2, 5, 10, 15, 30].map((count) => count * SECOND),
  ...[1, 2, 5, 10, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14].map((count) => count * DAY),
];

/** The least of 1, 2, 5, 10, 20, … and their tenths that reaches `least`. */
function decimalStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((count) => count * power >= least) ?? 10);
}

/** A round step that divides the time up to `end` into at most `count` parts. */
export function roundStep(end: number, count: number, unit: TimeUnit): number {
  const least = (end * MILLISECONDS[unit]) / count;
  const step =
    least < SECOND
      ? decimalStep(least)
      : (ROUND_STEPS.find((each) => each >= least) ?? DAY * decimalStep(least / DAY));
  return step / MILLISECONDS[unit];
}
