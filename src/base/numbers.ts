import * as z from "zod";
import { LIMITS } from "./limits.js";
import { grouped } from "./words.js";

// Each schema's error text is the phrase that follows "must be" in a message.

export function between(min: number, max: number, allowed: string): z.ZodNumber {
  return z.number(allowed).min(min, allowed).max(max, allowed);
}

export function whole(min: number, max: number = Number.MAX_SAFE_INTEGER): z.ZodNumber {
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${grouped(max)}`;
  return between(min, max, `a whole number ${range}`).int(`a whole number ${range}`);
}

export const positive = between(1 / LIMITS.magnitude, LIMITS.magnitude, "a positive number (1e-30 to 1e30)");
export const nonNegative = between(0, LIMITS.magnitude, "a number of at least 0 (up to 1e30)");
export const probability = between(0, 1, "a probability from 0 to 1");

export function choice<const Names extends readonly string[]>(...names: Names) {
  return z.enum(names, `one of ${names.join(", ")}`);
}

/** Unlike z.array it neither copies a list nor checks it twice: every point of a sweep shares its measured values. */
export function listOf(item: z.ZodNumber): z.ZodType<number[], number[]> {
  const allowed = `a list of 1 to ${grouped(LIMITS.listLength)} numbers`;
  const list = z.array(item, allowed).min(1, allowed).max(LIMITS.listLength, allowed);
  const passed = new WeakSet<object>();
  const schema = z.unknown().check(({ value, issues }) => {
    if (passed.has(value as object)) return;
    const issue = list.safeParse(value).error?.issues[0];
    if (issue) issues.push({ ...issue, input: value } as z.core.$ZodRawIssue);
    else passed.add(value as object);
  });
  const items = { type: "number", minimum: item.minValue, maximum: item.maxValue };
  const published = schema.meta({ type: "array", items, minItems: 1, maxItems: LIMITS.listLength });
  return published as z.ZodType<number[], number[]>;
}

const NUMERAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The number that `text` spells in decimal or scientific notation, else undefined. */
export function numeral(text: string): number | undefined {
  return NUMERAL.test(text.trim()) ? Number(text) : undefined;
}
