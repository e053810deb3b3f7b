import { dirname, isAbsolute, join } from "node:path";
import { check } from "../base/check.js";
import { asKey, type ColumnOptions } from "../base/column-options.js";
import { about, type Note } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { isStandardInput } from "../base/read-bytes.js";
import { counted } from "../base/words.js";
import { distributionSchema } from "../laws/distribution.js";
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

/** Reads the source at `path` of a model. Its file is relative to `modelFile`, if there is one. */
export async function readSource(
  path: string,
  source: Source,
  modelFile: string,
  onNote: Note,
): Promise<number[]> {
  const label = (key: string): string => (key ? `${path}.${key}` : path);
  const { file, ...options } = check(distributionSchema, source, label) as ColumnOptions & { file: string };
  const location = isAbsolute(file) || isStandardInput(modelFile) ? file : join(dirname(modelFile), file);
  const { readSample } = await import("../tables/read-sample.js");
  return about(`${path}.file ${location}`, onNote, async (note) => {
    const { values } = await readSample(location, options, { note, spell: asKey });
    if (values.length > LIMITS.listLength)
      throw new InputError(`the column has more than the limit of ${counted(LIMITS.listLength, "value")}`);
    return Array.from(values);
  });
}
