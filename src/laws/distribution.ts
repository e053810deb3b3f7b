import * as z from "zod";
import { columnOptions } from "../base/column-options.js";
import { nonNegativeTime } from "../base/numbers.js";
import * as FAMILIES from "./families/index.js";
import type { Family, Spelt } from "./family.js";
import type { Law } from "./law.js";
import { report } from "./phases/written-matrix.js";

type Written = (typeof FAMILIES)[keyof typeof FAMILIES]["written"];
type Schema = Written["schema"];
type Named = z.output<Schema>;

const WRITTEN = Object.values(FAMILIES).map(({ written }) => written);

const named = z.discriminatedUnion("dist", WRITTEN.map(({ schema }) => schema) as [Schema, ...Schema[]]);

const namesOf = ({ shape: { dist } }: Schema): string[] =>
  dist instanceof z.ZodEnum ? dist.options : [dist.value];

const BY_NAME = new Map<unknown, Family>(
  WRITTEN.flatMap((written) => namesOf(written.schema).map((name) => [name, written] as const)),
);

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
  const fault = spellingFault(value) ?? familyOf(value).fault?.(value);
  report(typeof fault === "string" ? { path: [], message: fault } : fault, context);
});

/** A distribution as a model file writes it. A bare number is a constant. */
export type Distribution = number | Spelt<Written>;

/** A distribution that may lack parameters, as where the points of a sweep supply them. */
export type Unfinished = number | Named;

export const distributionSchema = z
  .union([nonNegativeTime, checked], "a number or a distribution such as {dist: exponential, mean: 1}")
  .meta({
    id: "distribution",
    description: "A constant, or a named family with its parameters.",
  }) as z.ZodType<Distribution, Distribution>;

export function lawOf(distribution: Unfinished): Law {
  return typeof distribution === "number"
    ? FAMILIES.constant.constantOf(distribution)
    : familyOf(distribution).law(distribution);
}
