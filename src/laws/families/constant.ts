import * as z from "zod";
import { nonNegativeTime } from "../../base/numbers.js";
import { family, type Mathematics } from "../family.js";
import { evenly } from "../quadrature.js";

export type Constant = { kind: "constant"; value: number };

export const constantOf = (value: number): Constant => ({ kind: "constant", value });

/** The long way to write a bare number. */
export const written = family({
  schema: z.strictObject({
    dist: z.enum(["constant", "deterministic"]),
    value: nonNegativeTime.optional(),
    mean: nonNegativeTime.optional(),
  }),
  spellings: [["value"], ["mean"]],
  law: ({ value, mean = Number.NaN }) => constantOf(value ?? mean),
});

export const mathematics: Mathematics<Constant> = {
  moment: ({ value }, order) => value ** order,
  nodes: ({ value }) => evenly([value]),
  atoms: ({ value }) => [value],
  bounds: ({ value }) => [value, value],
  densityAtZero: ({ value }) => (value === 0 ? Infinity : 0),
};
