import * as z from "zod";
import { check } from "../base/check.js";
import { asOption, type ReadOptions, readOptions } from "../base/column-options.js";
import { about, type Note } from "../base/context.js";
import { choice, positive } from "../base/numbers.js";
import type { FitResult } from "./fit-result.js";
import type { ProfileOptions } from "./timetable.js";

export interface FitOptions extends ReadOptions, Omit<ProfileOptions, "step"> {
  /** The length of one step of the profile: a number in the column's unit, or a time such as "30min". */
  step?: number | string;
  /** Hears what was skipped or assumed while reading the table. */
  onNote?: Note;
}

const optionsSchema = z.strictObject({
  ...readOptions,
  step: z.union([positive, z.string()], "a positive number, or a time such as 30min").optional(),
  cycle: choice("day", "week", "none").optional(),
});

/** Fits distributions to a column of the table at a path, or to a list of numbers. */
export async function fit(source: string | ArrayLike<number>, options: FitOptions = {}): Promise<FitResult> {
  const { onNote, ...given } = options;
  const checked = check(optionsSchema, given);
  const { fitSource } = await import("./fit-source.js");
  return about(typeof source === "string" ? source : "", onNote, (note) =>
    fitSource(source, checked, { note, spell: asOption }),
  );
}
