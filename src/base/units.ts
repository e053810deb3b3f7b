// Numbers as people write them: 30s, 5 min, 1h30m, 100/h, 100/30min, 80% and 1/3.
import { type Fraction, fractionOf, numberOf, over, plus, times } from "./fraction.js";

export const TIME_UNITS = ["ms", "s", "min", "h", "d"] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

export const MILLISECONDS: Record<TimeUnit, number> = { ms: 1, s: 1e3, min: 6e4, h: 3.6e6, d: 8.64e7 };

const SPELLINGS: Record<TimeUnit, string[]> = {
  ms: ["ms", "msec", "msecs", "millisecond", "milliseconds"],
  s: ["s", "sec", "secs", "second", "seconds"],
  min: ["m", "min", "mins", "minute", "minutes"],
  h: ["h", "hr", "hrs", "hour", "hours"],
  d: ["d", "day", "days"],
};
const UNITS = new Map(TIME_UNITS.flatMap((unit) => SPELLINGS[unit].map((word) => [word, unit])));

/** The unit that a word such as "Seconds" names. A capital M alone could be months or millions. */
export const unitNamed = (word: string): TimeUnit | undefined =>
  word === "M" ? undefined : UNITS.get(word.toLowerCase());

export interface Quantity {
  /** A `number` has no unit, as in 2.5 or 1/3. */
  kind: "number" | "percentage" | "time" | "rate";
  /** A time in milliseconds, a rate per millisecond, a percentage as a share of 1. */
  exact: Fraction;
}

const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const AMOUNT = String.raw`([+-]?${UNSIGNED})(?:\s*/\s*(${UNSIGNED}))?`;
const NUMBER = new RegExp(String.raw`^${AMOUNT}\s*(%)?$`, "i");
const RATE = new RegExp(String.raw`^${AMOUNT}\s*(?:/|per\s)\s*(${UNSIGNED})?\s*([a-z]+)$`, "i");
const TERM = new RegExp(String.raw`(${UNSIGNED})\s*([a-z]+)\s*`, "iy");

/** Longer text is no quantity, and is not searched for one. */
const LONGEST = 80;

function amountOf(top: string, bottom = "1"): Fraction | undefined {
  const [numerator, denominator] = [Number(top), Number(bottom)];
  if (!Number.isFinite(numerator) || !Number.isFinite(denominator) || denominator === 0) return undefined;
  return denominator === 1 ? fractionOf(numerator) : over(fractionOf(numerator), fractionOf(denominator));
}

function lengthOf(count: string, unit: TimeUnit | undefined): Fraction | undefined {
  const amount = amountOf(count);
  return amount && unit && times(amount, fractionOf(MILLISECONDS[unit]));
}

/** One term, or several of falling units. */
function timeOf(text: string): Fraction | undefined {
  let sum: Fraction = [0n, 1n];
  let previous = Infinity;
  TERM.lastIndex = /^[+-]/.test(text) ? 1 : 0;
  do {
    const term = TERM.exec(text);
    const unit = term && unitNamed(term[2]);
    const length = unit && MILLISECONDS[unit] < previous && lengthOf(term[1], unit);
    if (!length) return undefined;
    sum = plus(sum, length);
    previous = MILLISECONDS[unit];
  } while (TERM.lastIndex < text.length);
  return text.startsWith("-") ? [-sum[0], sum[1]] : sum;
}

function rateOf(text: string): Fraction | undefined {
  const parts = RATE.exec(text);
  if (!parts) return undefined;
  const [count, period] = [amountOf(parts[1], parts[2]), lengthOf(parts[3] ?? "1", unitNamed(parts[4]))];
  return count && period?.[0] ? over(count, period) : undefined;
}

/** What `text` spells, else undefined. "1/3h" is a rate: one in three hours. */
export function parseQuantity(written: string): Quantity | undefined {
  const text = written.trim();
  if (text.length > LONGEST) return undefined;
  const time = timeOf(text);
  if (time) return { kind: "time", exact: time };
  const rate = rateOf(text);
  if (rate) return { kind: "rate", exact: rate };
  const parts = NUMBER.exec(text);
  const amount = parts && amountOf(parts[1], parts[2]);
  if (!amount) return undefined;
  return parts[3]
    ? { kind: "percentage", exact: over(amount, [100n, 1n]) }
    : { kind: "number", exact: amount };
}

/** A time in `unit`, a rate per `unit`, and anything else as it is. */
export function exactIn({ kind, exact }: Quantity, unit: TimeUnit): Fraction {
  const size = fractionOf(MILLISECONDS[unit]);
  return kind === "time" ? over(exact, size) : kind === "rate" ? times(exact, size) : exact;
}

/** The number nearest to `exactIn`. */
export const valueIn = (quantity: Quantity, unit: TimeUnit): number => numberOf(exactIn(quantity, unit));

/** A finite time, from one unit to another. */
export function convertTime(time: number, from: TimeUnit, to: TimeUnit): number {
  if (from === to) return time;
  return valueIn({ kind: "time", exact: times(fractionOf(time), fractionOf(MILLISECONDS[from])) }, to);
}
