import { distance } from "fastest-levenshtein";
import * as z from "zod";
import { asOption, type NumberOptions } from "../base/column-options.js";
import { inContext, type Note } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { nearest } from "../base/nearest.js";
import { counted, show } from "../base/words.js";
import { type Column, cellAt, clean, fold, TOTAL, type Voice } from "../tables/cell.js";
import { columnNumbers } from "../tables/column-numbers.js";
import { readTable } from "../tables/read-table.js";
import type { Scenario } from "./grid.js";
import { parseYaml } from "./parse-yaml.js";
import { modelSchema } from "./schema.js";
import { isTextPath } from "./tidy.js";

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
const WORDS = new Map([...wordsOf(modelSchema), "true", "false", "null"].map((word) => [fold(word), word]));

/** A model's word in its own letter case. */
const respell = (word: string): string => WORDS.get(fold(word)) ?? word.trim();
const pathOf = (name: string): string => name.split(".").map(respell).join(".");
const isPath = (name: string): boolean => TOP_KEYS.includes(pathOf(name).split(".")[0]);

/** The value of each cell; undefined where it is empty. */
function valuesOf(column: Column, options: NumberOptions, voice: Voice): unknown[] {
  const numbers = isTextPath(pathOf(column.name)) ? undefined : columnNumbers(column, options, voice);
  return column.cells.map((cell, i) => {
    if (cell === "") return undefined;
    if (!numbers) return String(cell);
    if (!Number.isNaN(numbers[i])) return numbers[i];
    const text = respell(String(cell));
    try {
      // As YAML, a spreadsheet's #N/A would be a comment, and so remove the key.
      return /^([[{]|(true|false|null)$)/.test(text) ? parseYaml(text) : text;
    } catch (error) {
      throw inContext(cellAt(column, i), error);
    }
  });
}

/** Free text under a name that is no slip for one of the model's words. */
function isRemarks({ name, cells }: Column): boolean {
  const word = fold(name);
  if (word.startsWith("#") || (word === "" && cells.every((cell) => cell === ""))) return true;
  const slip =
    word === "" || word.includes(".") || distance(word, fold(nearest(word, [...WORDS.keys()]))) <= 2;
  return !slip && cells.every((cell) => !/^[\d+.[{-]/.test(String(cell)) && !WORDS.has(fold(cell)));
}

/** Whether the last row is named Total and adds up the others. */
function endsWithTotals(scenarios: Scenario[]): boolean {
  const { name, ...last } = scenarios[scenarios.length - 1];
  const sum = (path: string): number =>
    scenarios.slice(0, -1).reduce((total, row) => total + Number(row[path] ?? 0), 0);
  const adds = ([path, value]: [string, unknown]): boolean => Math.abs(sum(path) / Number(value) - 1) < 1e-6;
  return TOTAL.test(String(name)) && scenarios.length > 2 && Object.entries(last).some(adds);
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

/** A scenario for each row of a table, and the row's number. Messages leave the file's name to the caller. */
export async function readScenarios(
  path: string,
  options: NumberOptions,
  note: Note,
): Promise<{ scenarios: Scenario[]; rows: number[] }> {
  const { header, delimiter, forEach } = await readTable(path, isPath, note);
  const rows: number[] = [];
  const all = header.map((name): Column => ({ name, cells: [], rows, delimiter }));
  forEach((cells, row) => {
    if (rows.push(row) > LIMITS.points)
      throw new InputError(`a sweep may have ${counted(LIMITS.points, "point")}, and the table has more`);
    for (const [i, column] of all.entries()) column.cells.push(clean(cells[i]));
  });
  const remarks = all.filter((column) => !isPath(column.name) && isRemarks(column));
  for (const { name } of remarks) if (/^[^#]/.test(name)) note(`ignored the column ${show(name)} as remarks`);
  const columns = all.filter((column) => !remarks.includes(column));
  if (columns.length === 0 || header.join() === "1")
    throw new InputError("the table needs a header of dotted paths, such as servers");
  checkHeader(columns);
  const filled = columns.map((column) => ({
    path: pathOf(column.name),
    values: valuesOf(column, options, { note, spell: asOption }),
  }));
  const scenarios = rows.map((_, i) =>
    Object.fromEntries(
      filled.flatMap(({ path, values }) => (values[i] === undefined ? [] : [[path, values[i]]])),
    ),
  );
  if (endsWithTotals(scenarios)) {
    scenarios.pop();
    note(`skipped row ${rows.pop()} as totals`);
  }
  return { scenarios, rows };
}
