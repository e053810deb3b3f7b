// What each column of a scenario table is: a dotted path, the names, or remarks.
import { distance } from "fastest-levenshtein";
import * as z from "zod";
import type { Note } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { nearest } from "../base/nearest.js";
import { show } from "../base/words.js";
import { type Column, cellAt, fold } from "../tables/cell.js";
import { splitBrackets } from "../tables/quantity.js";
import { modelFileSchema, modelSchema } from "./schema.js";

/** Every key and keyword under `schema`. */
function wordsOf(schema: z.core.$ZodType): string[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return wordsOf(schema.unwrap());
  if (schema instanceof z.ZodUnion) return schema.options.flatMap(wordsOf);
  if (schema instanceof z.ZodEnum) return schema.options.map(String);
  if (schema instanceof z.ZodLiteral) return [String(schema.value)];
  if (!(schema instanceof z.ZodObject)) return [];
  return Object.entries(schema.shape).flatMap(([key, inner]) => [key, ...wordsOf(inner)]);
}

const TOP_KEYS = Object.keys(modelSchema.shape);
export const WORDS = new Map(
  [...wordsOf(modelFileSchema), "true", "false", "null"].map((word) => [fold(word), word]),
);

/** A model's word in its own letter case. */
export const respell = (word: string): string => WORDS.get(fold(word)) ?? word.trim();
/** The dotted path that a column names, without any unit in brackets. */
export const pathOf = (name: string): string => splitBrackets(name)[0].split(".").map(respell).join(".");
export const isPath = (name: string): boolean => TOP_KEYS.includes(pathOf(name).split(".")[0]);

const NAMES =
  /^(scenarios?|case|label|title|variant|plan|option|run|id|szenario|sc[eé]nario|escenario)([ _-]?(name|id|no\.?))?$/;

/** Free text under a name that is no slip for one of the model's words. */
function isRemarks({ name, cells }: Column): boolean {
  const word = fold(name);
  if (word.startsWith("#") || (word === "" && cells.every((cell) => cell === ""))) return true;
  const slip =
    word === "" || word.includes(".") || distance(word, fold(nearest(word, [...WORDS.keys()]))) <= 2;
  return !slip && cells.every((cell) => !/^[\d+.[{-]/.test(String(cell)) && !WORDS.has(fold(cell)));
}

function checkHeader(columns: Column[]): void {
  const seen = new Set<string>();
  for (const column of columns) {
    const { name } = column;
    if (name === "")
      throw new InputError(
        `${cellAt(
          column,
          column.cells.findIndex((cell) => cell !== ""),
        )}; its column needs a name`,
      );
    if (!isPath(name)) {
      const hint = nearest(name.split(".")[0], TOP_KEYS);
      throw new InputError(
        `the column ${show(name)} is neither "name" nor a dotted path such as orbit.retrial.rate; did you mean "${hint}"? Start a column's name with # to ignore it`,
      );
    }
    if (seen.has(pathOf(name))) throw new InputError(`two columns are named ${show(name)}; keep one`);
    seen.add(pathOf(name));
  }
}

/** Without a column "name": one such as "scenario", or a first column of free text that tells the rows apart. */
function namesAmong(columns: Column[]): Column | undefined {
  if (columns.some(({ name }) => pathOf(name) === "name")) return undefined;
  const [first] = columns;
  const labels = first.cells.filter((cell) => cell !== "");
  const distinct = labels.length > 0 && new Set(labels).size === first.cells.length;
  const worded = labels.every((cell) => /^\p{L}/u.test(String(cell)));
  const free = !isPath(first.name) && !first.name.startsWith("#") && (first.name ? isRemarks(first) : worded);
  return columns.find(({ name }) => NAMES.test(fold(name))) ?? (free && distinct ? first : undefined);
}

/** The columns that say something about the points, each named by a dotted path or "name". */
export function scenarioColumns(all: Column[], note: Note): Column[] {
  const names = namesAmong(all);
  if (names) note(`the names are taken from the column ${show(names.name)}`);
  const named = all.map((column) => (column === names ? { ...column, name: "name" } : column));
  const remarks = named.filter((column) => !isPath(column.name) && isRemarks(column));
  for (const { name } of remarks) if (/^[^#]/.test(name)) note(`ignored the column ${show(name)} as remarks`);
  const columns = named.filter((column) => !remarks.includes(column));
  checkHeader(columns);
  return columns;
}
