import { asOption, type TableOptions } from "../base/column-options.js";
import { inContext, type Note } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import type { TimeUnit } from "../base/units.js";
import { counted, show } from "../base/words.js";
import { type Column, cellAt, clean, TOTAL, type Voice } from "../tables/cell.js";
import { cellReader } from "../tables/column-numbers.js";
import { splitBrackets } from "../tables/quantity.js";
import { readTable } from "../tables/read-table.js";
import type { Scenario } from "./grid.js";
import { parseYaml } from "./parse-yaml.js";
import { isPath, pathOf, respell, scenarioColumns } from "./scenario-columns.js";
import { startsWithUnits, suffixOf } from "./scenario-units.js";
import { isTextPath } from "./tidy.js";

/** `timeUnit` is the model's. Without one its numbers have no known unit, so none can be converted to it. */
type Options = TableOptions & { timeUnit?: TimeUnit };

const NEEDS_HEADER = "the table needs a header of dotted paths, such as servers";

/** The unit that a column's bare numbers are given, if it states one that can be applied. */
function statedSuffix({ name, unitCell }: Column, { timeUnit }: Options, note: Note): string | undefined {
  const [, inBrackets] = splitBrackets(name);
  const suffix = suffixOf(unitCell) ?? suffixOf(inBrackets);
  const applies = suffix === "%" || (suffix !== undefined && timeUnit !== undefined);
  const written = inBrackets ?? (/\p{L}/u.test(unitCell ?? "") ? unitCell : undefined);
  if (!applies && (suffix || written)) {
    const reason = suffix
      ? `the model has no timeUnit to convert ${suffix} to`
      : `${show(written)} is no known unit`;
    note(`the numbers of ${show(name)} are taken as they are, since ${reason}`);
  }
  return applies ? suffix : undefined;
}

function wordOrYaml(column: Column, index: number): unknown {
  const text = respell(String(column.cells[index]));
  try {
    // As YAML, a spreadsheet's #N/A would be a comment, and so remove the key.
    return /^([[{]|(true|false|null)$)/.test(text) ? parseYaml(text) : text;
  } catch (error) {
    throw inContext(cellAt(column, index), error);
  }
}

/** The value of each cell as a model file would have it; undefined where it is empty. */
function valuesOf(column: Column, options: Options, voice: Voice): unknown[] {
  if (isTextPath(pathOf(column.name)))
    return column.cells.map((cell) => (cell === "" ? undefined : String(cell)));
  const read = cellReader(column, options, voice);
  const suffix = statedSuffix(column, options, voice.note);
  let hasClocks = false;
  const values = column.cells.map((cell, i) => {
    if (cell === "") return undefined;
    const reading = read(i);
    if (reading === undefined) return wordOrYaml(column, i);
    if (typeof reading === "number") return suffix ? `${reading}${suffix}` : reading;
    if ("text" in reading) return reading.text;
    hasClocks = true;
    return options.timeUnit ? `${reading.clock}s` : reading.clock;
  });
  if (hasClocks && !options.timeUnit) voice.note(`the durations of ${show(column.name)} are read as seconds`);
  return values;
}

/** Whether the last row is named Total and adds up the others. */
function endsWithTotals(scenarios: Scenario[]): boolean {
  const { name, ...last } = scenarios[scenarios.length - 1];
  const sum = (path: string): number =>
    scenarios.slice(0, -1).reduce((total, row) => total + Number(row[path] ?? 0), 0);
  const adds = ([path, value]: [string, unknown]): boolean => Math.abs(sum(path) / Number(value) - 1) < 1e-6;
  return TOTAL.test(String(name)) && scenarios.length > 2 && Object.entries(last).some(adds);
}

/** The table's columns, which share one list of row numbers. */
async function readColumns(path: string, options: Options, voice: Voice): Promise<Column[]> {
  const table = await readTable(path, { hasName: isPath, numbers: [] }, options, voice);
  if (table.namedBy !== "header") throw new InputError(NEEDS_HEADER);
  const rows: number[] = [];
  const columns = table.header.map((name): Column => ({ name, cells: [], rows, delimiter: table.delimiter }));
  await table.forEach((cells, row) => {
    if (rows.push(row) > LIMITS.points)
      throw new InputError(`a sweep may have ${counted(LIMITS.points, "point")}, and the table has more`);
    for (const [i, column] of columns.entries()) column.cells.push(clean(cells[i]));
  });
  const paths = columns.filter(({ name }) => isPath(name));
  if (paths.length > 0 && startsWithUnits(paths)) {
    for (const column of columns) column.unitCell = String(column.cells.shift());
    voice.note(`skipped row ${rows.shift()} as units`);
  }
  return columns;
}

/** A scenario for each row of a table, and the row's number. Messages leave the file's name to the caller. */
export async function readScenarios(
  path: string,
  options: Options,
  note: Note,
): Promise<{ scenarios: Scenario[]; rows: number[] }> {
  const voice = { note, spell: asOption };
  const all = await readColumns(path, options, voice);
  const columns = scenarioColumns(all, note);
  if (!all.some(({ name }) => isPath(name))) throw new InputError(NEEDS_HEADER);
  const [{ rows }] = columns;
  const filled = columns.map((column) => ({
    path: pathOf(column.name),
    values: valuesOf(column, options, voice),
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
