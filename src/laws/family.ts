// What a file in families/ provides, and the pieces that several of them share.

import * as z from "zod";
import { between, positiveTime } from "../base/numbers.js";
import type { Law } from "./law.js";
import type { PartFault } from "./phases/written-matrix.js";
import type { Nodes } from "./quadrature.js";

type Spellings = readonly (readonly string[])[];

/** A family as a model file writes it. */
export interface Family<Schema extends z.ZodObject = z.ZodObject, Sets extends Spellings = Spellings> {
  schema: Schema;
  /** The sets of keys that it can be written with, if there are several. Exactly one must be used, in full. */
  spellings?: Sets;
  /** Its values are whole numbers: as times, of the model's unit. */
  wholeValued?: true;
  /** What is wrong with parameters that are each in range. */
  fault?(written: z.output<Schema>): string | PartFault | undefined;
  /** Called only with a complete spelling. */
  law(written: z.output<Schema>): Law;
}

/** The mathematics of one kind of law. */
export interface Mathematics<Own> {
  /** E[X^order] for an order from 1 to 4; Infinity where it does not exist. */
  moment(law: Own, order: number): number;
  /** 1 − E[exp(−sX)] in closed form. Without it, `nodes` serve. */
  transform?(law: Own, s: number): number;
  nodes(law: Own, step: number): Nodes;
  /** For a discrete law, the number of its nodes. */
  nodeCount?(law: Own): number;
  /** For a discrete law, the values that it lists, or [1] if it lies on the whole numbers. */
  atoms?(law: Own): number[];
  /** The least and the greatest value, where they are not 0 and Infinity. */
  bounds?(law: Own): [least: number, most: number];
  /** The limit of P(X < t) / t as t falls to 0. */
  densityAtZero(law: Own): number;
}

/** The parameters of a family with one of its spellings in full. */
export type Spelt<Own> =
  Own extends Family<infer Schema, infer Sets>
    ? Sets[number] extends infer Keys
      ? Keys extends readonly string[]
        ? z.output<Schema> & Required<Pick<z.output<Schema>, Keys[number] & keyof z.output<Schema>>>
        : never
      : never
    : never;

export function family<Schema extends z.ZodObject, const Sets extends Spellings = [[]]>(
  definition: Family<Schema, Sets>,
): Family<Schema, Sets> {
  return definition;
}

export function named<Name extends string, Shape extends z.ZodRawShape>(name: Name, parameters: Shape) {
  return z.strictObject({ dist: z.literal(name), ...parameters });
}

export const moments = {
  mean: positiveTime.optional(),
  cv: between(0.001, 100, "a coefficient of variation from 0.001 to 100").optional(),
  sd: positiveTime.optional(),
};

export const MOMENTS = [
  ["mean", "cv"],
  ["mean", "sd"],
] as const;

type Moments = { mean?: number; cv?: number; sd?: number };

/** The mean and the coefficient of variation; NaN under another spelling. */
export function momentsOf({ mean = Number.NaN, cv, sd = Number.NaN }: Moments): [mean: number, cv: number] {
  return [mean, cv ?? sd / mean];
}

/** Holds `sd` to the range of `cv`. */
export function spreadFault({ mean, sd }: Moments, least = 0.001): string | undefined {
  if (mean === undefined || sd === undefined || (sd / mean >= least && sd / mean <= 100)) return undefined;
  return `sd must be from ${least} to 100 times the mean`;
}

export const shapeOrMoments = {
  shape: between(0.0001, 1e7, "a positive number (0.0001 to 1e7)").optional(),
  scale: positiveTime.optional(),
  ...moments,
};

export const SHAPE_OR_MOMENTS = [["shape", "scale"], ...MOMENTS] as const;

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
