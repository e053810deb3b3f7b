// Sums of whole numbers are exact. So the engine counts time in ticks that make the model's listed times whole, and
// three steps of 0.1 tie with one of 0.3.
import { atomsOf, type Law } from "../laws/law.js";
import type { Fill } from "../random/source.js";

const MOST_TICKS = 1e12;
/** A longer time would leave the clock too little room below 2^53. */
const LONGEST = 2 ** 46;
const MOST_DENOMINATOR = 100_000;

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= 4e-16 * value;

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** The least power of ten, or else the small number, that makes a value whole; Infinity if there is none. */
function denominatorOf(value: number): number {
  for (let power = 1; power <= MOST_TICKS; power *= 10) if (isWhole(value * power)) return power;
  // The denominators of the continued fraction's convergents.
  let [before, denominator, rest] = [0, 1, value % 1];
  while (denominator <= MOST_DENOMINATOR) {
    if (isWhole(value * denominator)) return denominator;
    [before, denominator, rest] = [denominator, Math.floor(1 / rest) * denominator + before, (1 / rest) % 1];
  }
  return Infinity;
}

/** A long list with a value that is no fraction was computed or measured, and its other values are fractions by chance. */
const LONG_LIST = 100;

function denominatorsOf(values: number[]): number[] {
  const denominators = new Set<number>();
  for (const value of values) {
    const denominator = denominatorOf(value);
    if (denominator < Infinity) denominators.add(denominator);
    else if (values.length > LONG_LIST) return [];
  }
  return [...denominators];
}

/** Ticks per unit of model time. They make as many listed times whole as they can, the simplest first. */
export function ticksPerUnit(laws: Law[]): number {
  const lists = laws.map(atomsOf);
  const largest = Math.max(0, ...lists.map((values) => values.reduce((a, b) => Math.max(a, b), 0)));
  let ticks = 1;
  for (const denominator of lists.flatMap(denominatorsOf).sort((a, b) => a - b)) {
    const finer = (ticks / gcd(ticks, denominator)) * denominator;
    if (finer <= MOST_TICKS && largest * finer <= LONGEST) ticks = finer;
  }
  return ticks;
}

export const constants = (values: number[]): Law[] => values.map((value) => ({ kind: "constant", value }));

export function inTicks(time: number, ticks: number): number {
  return isWhole(time * ticks) ? Math.round(time * ticks) : time * ticks;
}

/** The least time that is a whole multiple of each of these. Infinity if there is none within reach. */
export function commonMultiple(periods: number[]): number {
  if (new Set(periods).size === 1) return periods[0];
  const ticks = ticksPerUnit(constants(periods));
  const wholes = periods.map((period) => inTicks(period, ticks));
  return wholes.every(Number.isSafeInteger) ? wholes.reduce((a, b) => (a / gcd(a, b)) * b) / ticks : Infinity;
}

/** The value with its last 20 bits cleared. Sums of such values are exact over a million times their size. */
function shortened(value: number): number {
  // Veltkamp's splitting.
  const spread = value * (2 ** 20 + 1);
  return spread - (spread - value);
}

/** Converts a law's draws to ticks. A listed time that no tick divides is rounded, so that its sums still tie. */
export function onGrid(law: Law, ticks: number): (fill: Fill) => Fill {
  const atoms = atomsOf(law);
  if (ticks === 1 && atoms.every(Number.isInteger)) return (fill) => fill;
  return (fill) => (out) => {
    fill(out);
    for (let i = 0; i < out.length; i++) {
      const time = out[i] * ticks;
      out[i] = atoms.length === 0 ? time : isWhole(time) ? Math.round(time) : shortened(time);
    }
  };
}
