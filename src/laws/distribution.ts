import * as z from "zod";
import { columnOptions } from "../base/column-options.js";
import { nonNegative } from "../base/numbers.js";
import * as FAMILIES from "./families/index.js";
import type { Family } from "./family.js";
import type { Law } from "./law.js";

// A constant is written as a bare number.
const { constant, ...NAMED } = FAMILIES;

type Schema = (typeof NAMED)[keyof typeof NAMED]["written"]["schema"];
type Named = z.output<Schema>;

const named = z.discriminatedUnion(
  "dist",
  Object.values(NAMED).map(({ written }) => written.schema) as [Schema, ...Schema[]],
);

const BY_NAME = new Map<unknown, Family>(Object.entries(NAMED).map(([name, { written }]) => [name, written]));

/** Undefined if there is no such family. */
export const familyNamed = (name: unknown): Family | undefined => BY_NAME.get(name);

const familyOf = ({ dist }: Named): Family => familyNamed(dist) as Family;

function spellingFault(value: Named): string | undefined {
  const { spellings } = familyOf(value);
  if (!spellings) return undefined;
  const aside = ["dist", ...("file" in value ? Object.keys(columnOptions) : [])];
  const given = Object.entries(value).flatMap(([key, v]) =>
    aside.includes(key) || v === undefined ? [] : [key],
  );
  if (spellings.some((keys) => keys.length === given.length && keys.every((key) => given.includes(key))))
    return undefined;
  const options = spellings.map((keys) => keys.join(" and ")).join(" or ");
  return `${value.dist} takes either ${options}, but has ${given.join(" and ") || "neither"}`;
}

const checked = named.superRefine((value, context) => {
  const message = spellingFault(value) ?? familyOf(value).fault?.(value);
  if (message) context.addIssue({ code: "custom", message, continue: false });
});

export const distributionSchema = z
  .union([nonNegative, checked], "a number or a distribution such as {dist: exponential, mean: 1}")
  .meta({ id: "distribution", description: "A constant, or a named family with its parameters." });

/** A distribution as a model file writes it. A bare number is a constant. */
export type Distribution = z.output<typeof distributionSchema>;

export function lawOf(distribution: Distribution): Law {
  return typeof distribution === "number"
    ? constant.constantOf(distribution)
    : familyOf(distribution).law(distribution);
}
