import * as z from "zod";
import { listing, measuring } from "./form.js";
import { LIMITS } from "./limits.js";
import { grouped } from "./words.js";

// Each schema's error text is the phrase that follows "must be" in a message.

export function between(min: number, max: number, allowed: string): z.ZodNumber {
  return z.number(allowed).min(min, allowed).max(max, allowed);
}

export function whole(min: number, max: number = Number.MAX_SAFE_INTEGER): z.ZodNumber {
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${grouped(max)}`;
  return measuring("count", between(min, max, `a whole number ${range}`).int(`a whole number ${range}`));
}

export const positive = between(1 / LIMITS.magnitude, LIMITS.magnitude, "a positive number (1e-30 to 1e30)");
export const nonNegative = between(0, LIMITS.magnitude, "a number of at least 0 (up to 1e30)");
export const probability = measuring("probability", between(0, 1, "a probability from 0 to 1"));

// A key or option with one of these schemas may be written with a unit.
export const positiveTime = measuring("time", positive);
export const nonNegativeTime = measuring("time", nonNegative);
export const positiveRate = measuring("rate", positive);
export const nonNegativeRate = measuring("rate", nonNegative);

export function choice<const Names extends readonly string[]>(...names: Names) {
  return z.enum(names, `one of ${names.join(", ")}`);
}

/**
 * Unlike z.array it neither copies a list nor checks it twice, as every point of a sweep shares its measured values,
 * and it stops once it has found as many faults as are shown.
 */
export function listOf<Item>(
  item: z.ZodType<Item, Item>,
  noun = "numbers",
  least = 1,
): z.ZodType<Item[], Item[]> {
  const allowed = `a list of ${least} to ${grouped(LIMITS.listLength)} ${noun}`;
  const passed = new WeakSet<object>();
  const schema = z.unknown().check(({ value, issues }) => {
    if (passed.has(value as object)) return;
    if (!Array.isArray(value) || value.length < least || value.length > LIMITS.listLength) {
      issues.push({ code: "invalid_type", expected: "array", message: allowed, input: value });
      return;
    }
    for (let i = 0; i < value.length && issues.length <= LIMITS.faults; i++) {
      for (const issue of item.safeParse(value[i]).error?.issues ?? [])
        issues.push({ ...issue, path: [i, ...issue.path], input: value[i] } as z.core.$ZodRawIssue);
    }
    if (issues.length === 0) passed.add(value);
  });
  return listing(
    item,
    schema.meta({ type: "array", minItems: least, maxItems: LIMITS.listLength }) as z.ZodType<Item[], Item[]>,
  );
}

const NUMERAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The number that `text` spells in decimal or scientific notation, else undefined. */
export function numeral(text: string): number | undefined {
  return NUMERAL.test(text.trim()) ? Number(text) : undefined;
}
