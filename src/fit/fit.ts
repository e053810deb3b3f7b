import { resolve } from "node:path";
import * as z from "zod";
import { check } from "../base/check.js";
import { asOption, type ColumnOptions, columnOptions } from "../base/column-options.js";
import { about, type Note } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { choice, positive } from "../base/numbers.js";
import { isStandardInput } from "../base/read-bytes.js";
import { parseQuantity, type TimeUnit, valueIn } from "../base/units.js";
import { show } from "../base/words.js";
import type { Distribution } from "../laws/distribution.js";
import type { FitResult } from "./fit-sample.js";
import { significant, summary } from "./summary.js";
import type { ProfileOptions } from "./timetable.js";

export interface FitOptions extends ColumnOptions, Omit<ProfileOptions, "step"> {
  /** The length of one step of the profile: a number in the column's unit, or a time such as "30min". */
  step?: number | string;
  /** Hears what was skipped or assumed while reading the table. */
  onNote?: Note;
}

const optionsSchema = z.strictObject({
  ...columnOptions,
  step: z.union([positive, z.string()], "a positive number, or a time such as 30min").optional(),
  cycle: choice("day", "week", "none").optional(),
});

/** More would not fit into a model file. */
const MOST_LISTED = 10_000;

/** The values, or the means of equal shares of them in order of size. */
function listed(values: Float64Array): number[] {
  if (values.length <= MOST_LISTED) return Array.from(values);
  const sorted = values.toSorted();
  const edge = (i: number): number => Math.round((i * sorted.length) / MOST_LISTED);
  return Array.from({ length: MOST_LISTED }, (_, i) =>
    significant(summary(sorted.subarray(edge(i), edge(i + 1))).mean, 6),
  );
}

function stepIn(step: number | string | undefined, unit: TimeUnit | undefined): number | undefined {
  if (typeof step !== "string") return step;
  const time = parseQuantity(step);
  if (time?.kind !== "time" || !(valueIn(time, "s") > 0))
    throw new InputError(`\`step\` is ${show(step)}; it must be a positive number, or a time such as 30min`);
  if (!unit)
    throw new InputError(`\`step\` is ${show(step)}, but the column's unit is unknown; give a bare number`);
  return valueIn(time, unit);
}

/** Fits distributions to a column of the table at a path, or to a list of numbers. */
export async function fit(source: string | ArrayLike<number>, options: FitOptions = {}): Promise<FitResult> {
  const { onNote, ...given } = options;
  const { step, cycle, ...reading } = check(optionsSchema, given);
  if ((step || cycle) && !reading.timestamps) throw new InputError("`step` and `cycle` need `timestamps`");
  const [{ readSample, sampleOf }, { fitSample }] = await Promise.all([
    import("../tables/read-sample.js"),
    import("./fit-sample.js"),
  ]);
  const file = typeof source === "string" ? source : undefined;

  return about(file ?? "", onNote, async (note) => {
    const voice = { note, spell: asOption };
    const cells =
      typeof source === "string" ? [] : Array.from(source, (x) => (Number.isNaN(x ?? NaN) ? "" : x));
    const column = { name: "values", cells, rows: cells.map((_, i) => i + 1) };
    const sample =
      file === undefined
        ? sampleOf({ column, filtered: 0 }, reading, voice)
        : await readSample(file, reading, voice);

    function empirical(dropZeros: boolean): Distribution {
      if (file === undefined || isStandardInput(file) || /^\/(dev|proc)\/.*fd\//.test(file))
        return { dist: "empirical", values: listed(sample.values.filter((x) => x > 0 || !dropZeros)) };
      const { exclude = {} } = reading;
      const zeros = { exclude: { ...exclude, [sample.column]: [exclude[sample.column] ?? [], 0].flat() } };
      // An absolute path holds wherever the model is.
      return { dist: "empirical", file: resolve(file), ...reading, ...(dropZeros && zeros) };
    }
    return fitSample(sample, { step: stepIn(step, sample.unit), cycle }, empirical);
  });
}
