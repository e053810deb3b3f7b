import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { numeral } from "../base/numbers.js";
import { show } from "../base/words.js";
import { parseYaml } from "./parse-yaml.js";

/** The values of one swept path: a list, or the text of a list or range. */
export type Axis = readonly unknown[] | string | number;

const FORMS = "a list (1,2,5), a range (FROM:TO:STEP) or a logarithmic range (log:FROM:TO:COUNT)";

function refuseLong(count: number): void {
  if (count > LIMITS.points)
    throw new InputError(`it has ${count} values; a sweep may have ${LIMITS.points} points`);
}

/** A number as digits × 10^exponent, exactly as it was written. */
function decimal(value: number): [digits: bigint, exponent: number] {
  const [mantissa, exponent] = value.toExponential().split("e");
  const [units, fraction = ""] = mantissa.split(".");
  return [BigInt(units + fraction), Number(exponent) - fraction.length];
}

/** Steps in whole decimal units, so that 0.1:0.9:0.1 holds 0.3 and ends on 0.9. */
function range(from: number, to: number, step: number): number[] {
  if (step === 0 || (to - from) * step < 0)
    throw new InputError("its step must lead from the first value to the last");
  const parts = [from, to, step].map(decimal);
  const unit = Math.min(...parts.map(([, exponent]) => exponent));
  const [first, last, stride] = parts.map(([digits, exponent]) => digits * 10n ** BigInt(exponent - unit));
  const count = Number((last - first) / stride) + 1;
  refuseLong(count);
  return Array.from({ length: count }, (_, i) => Number(`${first + BigInt(i) * stride}e${unit}`));
}

function logRange(from: number, to: number, count: number): number[] {
  if (!(from > 0 && to > 0 && Number.isInteger(count) && count >= 2)) {
    throw new InputError("a logarithmic range needs positive ends and a whole count of at least 2");
  }
  refuseLong(count);
  return Array.from({ length: count }, (_, i) =>
    Number((from * (to / from) ** (i / (count - 1))).toPrecision(12)),
  );
}

function parseAxis(text: string): unknown[] {
  if (!text.includes(":") || text.includes("{"))
    return parseYaml(text.startsWith("[") && !/\]\s*,\s*\[/.test(text) ? text : `[${text}]`) as unknown[];
  const logarithmic = text.startsWith("log:");
  const [a, b, c, ...rest] = text
    .slice(logarithmic ? 4 : 0)
    .split(":")
    .map((part) => numeral(part) ?? Number.NaN);
  if (![a, b, c].every(Number.isFinite) || rest.length > 0) throw new InputError(`it must be ${FORMS}`);
  return logarithmic ? logRange(a, b, c) : range(a, b, c);
}

export function axisValues(path: string, axis: Axis): readonly unknown[] {
  try {
    const values =
      typeof axis === "string" ? parseAxis(axis.trim()) : typeof axis === "number" ? [axis] : axis;
    if (!Array.isArray(values) || values.length === 0) throw new InputError(`it must be ${FORMS}`);
    return values;
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`cannot vary ${path} over ${show(axis)}: ${error.message}`)
      : error;
  }
}
