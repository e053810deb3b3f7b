// The kinds of value that a model's keys take.
import * as z from "zod";
import { measuring } from "../base/form.js";
import { type Distribution, distributionSchema, lawOf } from "../laws/distribution.js";

/** A column that is not read yet is checked once its values are in the model. */
const unread = (d: Distribution): boolean => typeof d === "object" && d.dist === "empirical" && !d.values;

function notAlwaysZero(d: Distribution): boolean {
  if (unread(d)) return true;
  const law = lawOf(d);
  return law.kind !== "constant" || law.value > 0;
}

function isCount(d: Distribution): boolean {
  if (unread(d)) return true;
  const law = lawOf(d);
  if (law.kind === "geometric") return true;
  if (law.kind === "discreteUniform") return law.min >= 1;
  const values = law.kind === "constant" ? [law.value] : "values" in law ? law.values : [0];
  return values.every((value) => Number.isSafeInteger(value) && value >= 1);
}

/** Rules on a distribution as a whole wait until its parameters have passed. */
export const onceValid = (error: string): z.core.$ZodCustomParams => ({
  error,
  when: ({ issues }) => issues.length === 0,
});

export const time = distributionSchema;
export const interval = time.refine(
  notAlwaysZero,
  onceValid("it is always zero, so time would stand still; it must be positive"),
);
export const delay = time.refine(
  notAlwaysZero,
  onceValid(
    "it is always zero, so time would stand still; for instant retrials use a very high rate, such as {dist: exponential, rate: 1e6}",
  ),
);
export const count = measuring("count", time).refine(
  isCount,
  onceValid(
    "it must be a whole number of at least 1, or a distribution of such numbers (discreteUniform, geometric, discrete, empirical)",
  ),
);

export function section<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, `a mapping with the keys ${Object.keys(shape).join(", ")}`);
}
