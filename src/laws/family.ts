// What a file in families/ provides, and the pieces that several of them share.
import * as z from "zod";
import { between, positive } from "../base/numbers.js";
import type { Law } from "./law.js";
import type { Nodes } from "./quadrature.js";

/** A family as a model file writes it. */
export interface Family<Schema extends z.ZodObject = z.ZodObject> {
  schema: Schema;
  /** The sets of keys that it can be written with, if there are several. Exactly one must be used, in full. */
  spellings?: string[][];
  /** What is wrong with parameters that are each in range. */
  fault?(written: z.output<Schema>): string | undefined;
  /** Called only with a complete spelling. */
  law(written: z.output<Schema>): Law;
}

/** The mathematics of one kind of law. */
export interface Mathematics<Own> {
  /** E[X^order] for an order from 1 to 4; Infinity where it does not exist. */
  moment(law: Own, order: number): number;
  /** 1 − E[exp(−sX)] in closed form. Without it, `nodes` are needed. */
  transform?(law: Own, s: number): number;
  nodes?(law: Own, step: number): Nodes;
  /** For a discrete law, the number of its nodes. */
  nodeCount?(law: Own): number;
  /** For a discrete law, the values that it lists, or [1] if it lies on the whole numbers. */
  atoms?(law: Own): number[];
  /** The limit of P(X < t) / t as t falls to 0. */
  densityAtZero(law: Own): number;
}

export function family<Schema extends z.ZodObject>(definition: Family<Schema>): Family<Schema> {
  return definition;
}

export function named<Name extends string, Shape extends z.ZodRawShape>(name: Name, parameters: Shape) {
  return z.strictObject({ dist: z.literal(name), ...parameters });
}

export const cv = between(0.001, 100, "a coefficient of variation from 0.001 to 100");

export const shapeOrMoments = {
  shape: between(0.0001, 1e7, "a positive number (0.0001 to 1e7)").optional(),
  scale: positive.optional(),
  mean: positive.optional(),
  cv: cv.optional(),
};

export const SHAPE_OR_MOMENTS = [
  ["shape", "scale"],
  ["mean", "cv"],
];

export function rangeFault({ min, max }: { min: number; max: number }): string | undefined {
  return min > max ? "min must not be above max" : undefined;
}

/** x (x + 1) … (x + count − 1). */
export function rising(x: number, count: number): number {
  let product = x;
  for (let i = 1; i < count; i++) product *= x + i;
  return product;
}

/** A raw moment up to the fourth, from the mean and the central moments of orders 2, 3 and 4. */
export function fromCentral(mean: number, [variance, third, fourth]: number[], order: number): number {
  if (order === 1) return mean;
  if (order === 2) return variance + mean * mean;
  if (order === 3) return third + 3 * variance * mean + mean ** 3;
  return fourth + 4 * third * mean + 6 * variance * mean ** 2 + mean ** 4;
}
