import { dirname, isAbsolute, join } from "node:path";
import { check } from "../base/check.js";
import { asKey, type ColumnOptions } from "../base/column-options.js";
import { about, type Note } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { isStandardInput } from "../base/read-bytes.js";
import type { UnitReader } from "../base/unit-reader.js";
import { convertTime } from "../base/units.js";
import { counted, show } from "../base/words.js";
import { distributionSchema } from "../laws/distribution.js";
import type { ColumnUnit } from "../tables/column-times.js";
import { override } from "./override.js";
import { type Source, sourcesOf } from "./parse-model.js";
import { isTablePath, type TableValue, withMean } from "./table-sources.js";

/** What each source gave, by `sourceKey`: for a distribution, its values. */
export type Samples = Record<string, number[] | TableValue>;

/** One table means different things under different keys. */
export const sourceKey = (path: string, source: Source): string =>
  JSON.stringify(isTablePath(path) ? [path, source] : source);

/** The values that take the place of the sources that have been read, by dotted path. */
export function readValues(model: unknown, samples: Samples): Record<string, unknown> {
  const parts = sourcesOf(model).map(([path, source]) => {
    const read = samples[sourceKey(path, source)];
    if (Array.isArray(read)) return { [path]: { dist: "empirical", values: read } };
    return read && isTablePath(path) ? { [path]: read.value, ...withMean(model, path, read.mean) } : {};
  });
  return Object.assign({}, ...parts);
}

export const withSamples = (model: unknown, samples: Samples): unknown =>
  override(model, readValues(model, samples));

function inModelUnit(
  { column, unit, spelt }: ColumnUnit & { column: string },
  values: ArrayLike<number>,
  path: string,
  units: UnitReader,
  note: Note,
): number[] {
  const list = Array.from(values);
  if (unit === undefined || unit === units.declared) return units.column(path, list, "bare");
  if (unit !== "s" && units.unit === undefined) {
    note(
      `${show(column)} is in ${unit} and is taken as it is, since the model has no timeUnit to convert it to`,
    );
    return units.column(path, list, "bare");
  }
  if (units.unit && units.unit !== unit)
    note(`${show(column)} is converted from ${unit} to the model's ${units.unit}`);
  const seconds = list.map((time) => convertTime(time, unit, "s"));
  return units.column(path, seconds, spelt ? "units" : "clock");
}

/** Options that a message names are keys here, not flags. */
const asKeys = (message: string): string => message.replace(/`([a-z][A-Za-z]*(: [^`]+)?)`/g, '"$1"');

/** Says each thing once. */
function keyNote(note: Note): Note {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) note(asKeys(message));
    said.add(message);
  };
}

/** Reads the source at `path` of a model, in its unit. The file is relative to `modelFile`, if there is one. */
export async function readSource(
  path: string,
  source: Source,
  modelFile: string,
  onNote: Note,
  units: UnitReader,
): Promise<Samples[string]> {
  const label = (key: string): string => (key ? `${path}.${key}` : path);
  const locate = (file: string): string =>
    isAbsolute(file) || isStandardInput(modelFile) ? file : join(dirname(modelFile), file);
  if (isTablePath(path)) {
    const { SCHEMAS, READERS } = await import("./read-tables.js");
    const location = locate(check(SCHEMAS[path], source, label).file);
    return about(`${path}.file ${location}`, keyNote(onNote), (note) =>
      READERS[path](source, {
        location,
        voice: { note, spell: asKey },
        inModelUnit: (column, times, role = "") => inModelUnit(column, times, label(role), units, note),
      }),
    );
  }
  const { file, ...options } = check(distributionSchema, source, label) as ColumnOptions & { file: string };
  const { readSample } = await import("../tables/read-sample.js");
  return about(`${path}.file ${locate(file)}`, keyNote(onNote), async (note) => {
    const sample = await readSample(locate(file), options, { note, spell: asKey });
    if (sample.values.length > LIMITS.listLength)
      throw new InputError(`the column has more than the limit of ${counted(LIMITS.listLength, "value")}`);
    if (sample.hint) note(sample.hint);
    return inModelUnit(sample, sample.values, path, units, note);
  });
}
