import * as z from "zod";
import { LIMITS } from "./limits.js";

// Each schema's error text is the phrase that follows "must be" in a message.

export function between(min: number, max: number, allowed: string): z.ZodNumber {
  return z.number(allowed).min(min, allowed).max(max, allowed);
}

export function whole(min: number, max: number = Number.MAX_SAFE_INTEGER): z.ZodNumber {
  const range =
    max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max.toLocaleString("en")}`;
  return between(min, max, `a whole number ${range}`).int(`a whole number ${range}`);
}

export const positive = between(1 / LIMITS.magnitude, LIMITS.magnitude, "a positive number (1e-30 to 1e30)");
export const nonNegative = between(0, LIMITS.magnitude, "a number of at least 0 (up to 1e30)");
export const probability = between(0, 1, "a probability from 0 to 1");

export function listOf(item: z.ZodNumber): z.ZodArray<z.ZodNumber> {
  const allowed = `a list of 1 to ${LIMITS.listLength.toLocaleString("en")} numbers`;
  return z.array(item, allowed).min(1, allowed).max(LIMITS.listLength, allowed);
}

const NUMERAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** The number that `text` spells in decimal or scientific notation, else undefined. */
export function numeral(text: string): number | undefined {
  return NUMERAL.test(text.trim()) ? Number(text) : undefined;
}
