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
import type { Sample } from "../tables/read-sample.js";
import { override } from "./override.js";
import { type Source, sourcesOf } from "./parse-model.js";

/** The values of each source, by `sourceKey`. */
export type Samples = Record<string, number[]>;

export const sourceKey = (source: Source): string => JSON.stringify(source);

/** `model` with values in place of each source that has been read. */
export function withSamples(model: unknown, samples: Samples): unknown {
  const read = sourcesOf(model).flatMap(([path, source]) => {
    const values = samples[sourceKey(source)];
    return values ? [[path, { dist: "empirical", values }]] : [];
  });
  return override(model, Object.fromEntries(read));
}

function inModelUnit(
  { column, values, unit, spelt }: Sample,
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

/** Reads the source at `path` of a model, in its unit. The file is relative to `modelFile`, if there is one. */
export async function readSource(
  path: string,
  source: Source,
  modelFile: string,
  onNote: Note,
  units: UnitReader,
): Promise<number[]> {
  const label = (key: string): string => (key ? `${path}.${key}` : path);
  const { file, ...options } = check(distributionSchema, source, label) as ColumnOptions & { file: string };
  const location = isAbsolute(file) || isStandardInput(modelFile) ? file : join(dirname(modelFile), file);
  const { readSample } = await import("../tables/read-sample.js");
  return about(`${path}.file ${location}`, onNote, async (note) => {
    const sample = await readSample(location, options, { note, spell: asKey });
    if (sample.values.length > LIMITS.listLength)
      throw new InputError(`the column has more than the limit of ${counted(LIMITS.listLength, "value")}`);
    return inModelUnit(sample, path, units, note);
  });
}
