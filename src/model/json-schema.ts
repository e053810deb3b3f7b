// The schema that the package publishes for editors. It accepts all that orbitq does, and so a little more.
import * as z from "zod";
import type { Dimension } from "../base/dimension.js";
import { dimensionOf, itemOf } from "../base/form.js";
import { distributionSchema } from "../laws/distribution.js";
import { modelFileSchema } from "./schema.js";

type Json = z.core.JSONSchema.BaseSchema;

const AMOUNT = String.raw`^\s*[+-]?[\d.][\d.eE+\-/\s]*`;

/** A number as text: quoted, a fraction, or with what its dimension allows after it. */
const PATTERNS: Record<Dimension, string> = {
  time: String.raw`${AMOUNT}$|^\s*[+-]?[\d.][^/%]*[A-Za-z]\s*$`,
  rate: String.raw`${AMOUNT}$|^\s*[+-]?[\d.][^%]*(/|[pP][eE][rR])[^%]*[A-Za-z]\s*$`,
  probability: String.raw`${AMOUNT}%?\s*$`,
  count: `${AMOUNT}$`,
  number: String.raw`${AMOUNT}%?\s*$`,
};

const FREE_TEXT = [
  "name",
  "file",
  "sheet",
  "column",
  "dateColumn",
  "countColumn",
  "serviceColumn",
  "baseline",
];

function widen(json: Json, others: Json[]): void {
  const { description, default: usual, ...own } = json;
  for (const key of Object.keys(own)) delete json[key];
  json.anyOf = [own, ...others];
}

/** Zod would spell these out anew, though their further rules cannot be published. */
const isRefinedDistribution = (schema: z.core.$ZodType): boolean =>
  schema instanceof z.ZodUnion &&
  distributionSchema instanceof z.ZodUnion &&
  schema.options === distributionSchema.options &&
  schema.def.checks !== undefined;

function convert(schema: z.core.$ZodType): Json {
  const { $schema: _, ...json } = z.toJSONSchema(schema, {
    io: "input",
    override({ zodSchema, jsonSchema }) {
      if (jsonSchema.anyOf && isRefinedDistribution(zodSchema)) {
        delete jsonSchema.anyOf;
        jsonSchema.$ref = "#/$defs/distribution";
      }
      const item = itemOf(zodSchema);
      if (item) jsonSchema.items = convert(item);
      if (jsonSchema.type === "number" || jsonSchema.type === "integer") {
        widen(jsonSchema, [{ type: "string", pattern: PATTERNS[dimensionOf(zodSchema)] }]);
      }
      // A name such as 2026 is read as text.
      for (const key of FREE_TEXT) {
        const text = jsonSchema.properties?.[key];
        if (typeof text === "object")
          jsonSchema.properties = {
            ...jsonSchema.properties,
            [key]: { anyOf: [text, { type: "number" }, { type: "boolean" }] },
          };
      }
    },
  });
  return json;
}

/** The same with nothing required, and its definitions under other names. */
function unfinished(json: Json): Json {
  const text = JSON.stringify(json, (key, value) => (key === "required" ? undefined : value));
  return JSON.parse(text.replaceAll('"oneOf":', '"anyOf":').replaceAll("#/$defs/", "#/$defs/unfinished-"));
}

export function modelJsonSchema(): Json {
  const complete = convert(modelFileSchema);
  const { $defs = {}, title, ...model } = complete;
  // The points of a sweep may supply what its model lacks.
  const { $defs: partialDefs = {}, title: _, ...swept } = unfinished(complete);
  const renamed = Object.entries(partialDefs).map(([name, definition]) => [`unfinished-${name}`, definition]);
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title,
    ...swept,
    anyOf: [model, { ...swept, required: ["sweep"] }],
    $defs: { ...$defs, ...Object.fromEntries(renamed) },
  };
}
