import { roundedTo } from "../../base/rounding.js";
import type { Range } from "./range.js";

/** The values that a search may try, numbered from the one it would like best. */
export interface Scale {
  last: number;
  /** A meeting and a failing value settle the search if they are at most 1 + 2 × `margin` apart. */
  margin: number;
  at(index: number): number;
}

const TOLERANCE = 0.01;
/** Three steps, with their rounding, stay within the tolerance. */
const STEPS_IN_TOLERANCE = 3.5;
/** In a range from 0, the first value after it, as a share of the upper end. */
const SMALLEST = 1e-6;

/** A value to so many digits in the unit that the range was written in. */
export const roundedIn = (value: number, digits: number, unit = 1): number =>
  roundedTo(roundedTo(value / unit, digits) * unit, 15);

type Rising = Omit<Scale, "margin">;

function even({ from, to }: Range, step: number): Rising {
  return { last: Math.ceil((to - from) / step - 1e-9), at: (i) => roundedTo(from + i * step, 15) };
}

function geometric({ from, to, unit }: Range, growth: number): Rising {
  const first = from || SMALLEST * to;
  const digits = Math.ceil(-Math.log10(growth)) + 1;
  return {
    last: from === to ? 0 : Math.ceil(Math.log(to / first) / Math.log1p(growth)),
    at: (i) => roundedIn(first * (1 + growth) ** i, digits, unit),
  };
}

/**
 * A real boundary may lie as near to a value as it likes, and no run could decide that value. So a real scale is finer
 * than its tolerance, and the values that settle it keep a step away from the boundary.
 */
export function scaleOf(range: Range): Scale {
  const { goal, from, to, step, tolerance = TOLERANCE } = range;
  const share = tolerance / STEPS_IN_TOLERANCE;
  const isEven = step !== undefined || from < 0;
  const { last, at } = isEven ? even(range, step ?? (share * (to - from) || 1)) : geometric(range, share);
  const rising = (i: number): number =>
    i === 0 ? from : i === last ? to : Math.min(to, Math.max(from, at(i)));
  return { last, margin: step === undefined ? 1 : 0, at: (i) => rising(goal === "least" ? i : last - i) };
}
