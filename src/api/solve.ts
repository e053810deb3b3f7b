import * as z from "zod";
import { check } from "../base/check.js";
import { refuseAny } from "../base/faults.js";
import { formOf } from "../base/form.js";
import { nonNegativeTime } from "../base/numbers.js";
import { UnitReader } from "../base/unit-reader.js";
import { optionName } from "../base/words.js";
import type { Progress } from "../coordinator/coordinate.js";
import { solveStudy } from "../coordinator/solving/solve-study.js";
import { threadsOf } from "../coordinator/thread-count.js";
import { type GridOptions, loadStudy, type ModelSource } from "../model/study.js";
import { writeReports } from "../report/write-reports.js";
import { type ExactPoint, type ExactResults, FORMAT_VERSION } from "../results/results.js";
import { VERSION } from "../results/version.js";
import { checkSolvedFolder } from "./solved-folder.js";

export interface SolveOptions extends GridOptions {
  /** By default they are given, unless those of a sweep have over a million levels in all. */
  distributions?: boolean;
  /** Adds the shares of attempts that are answered within this time. */
  answerWithin?: number | string;
  /** Threads for a sweep that is not over at once. Default: one for each core. */
  workers?: number;
  /** Stops the work, which then throws the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** A folder to write the reports to. It may hold earlier exact results, but no simulation. */
  out?: string;
  /** The command line to record in the results. */
  command?: string;
}

/** `loadStudy` checks the other options' values; naming them here catches a misspelt one. */
const later = z.unknown().optional();
const optionsSchema = z.strictObject({
  distributions: z.boolean("true or false").optional(),
  out: z.string("a folder").min(1, "a folder").optional(),
  command: z.string("text").optional(),
  answerWithin: later,
  workers: later,
  signal: later,
  onProgress: later,
  set: later,
  vary: later,
  scenarios: later,
  baseline: later,
  decimal: later,
  durations: later,
  sheet: later,
  onNote: later,
});

const MOST_SWEEP_LEVELS = 1_000_000;

const timesSchema = z.object({ answerWithin: nonNegativeTime.optional() });

/** In the unit of the model that `units` has read. */
function answerWithinOf({ answerWithin }: SolveOptions, units: UnitReader): number | undefined {
  const read = check(
    timesSchema,
    units.read({ answerWithin }, formOf(timesSchema), [], optionName),
    optionName,
  );
  refuseAny(units.faults);
  return read.answerWithin;
}

/**
 * The steady state of a model, or of each point of a sweep, without simulation. An unstable point has a warning
 * and no metrics. Throws InputError, naming the keys, where no method applies.
 */
export async function solve(source: ModelSource, options: SolveOptions = {}): Promise<ExactResults> {
  const { distributions, out, command } = check(optionsSchema, options);
  const { signal, onProgress, onNote: note } = options;
  signal?.throwIfAborted();
  const threads = threadsOf(options.workers);
  if (out !== undefined) checkSolvedFolder(out);
  const units = new UnitReader();
  const study = await loadStudy(source, options, true, units);
  const answerWithin = answerWithinOf(options, units);
  const mostLevels = distributions || study.points.length === 1 ? Infinity : MOST_SWEEP_LEVELS;
  const { points, levels } = await solveStudy(
    {
      study,
      file: typeof source === "string" ? source : "",
      distributions: distributions !== false,
      answerWithin,
    },
    { threads, mostLevels, signal, onProgress, note },
  );
  if (
    answerWithin !== undefined &&
    points.some(({ method, metrics }) => method && !("serviceLevel" in metrics))
  )
    note?.(
      'an exact service level needs a Markov model, so it is left out where the model is none; simulate it with "orbitq run"',
    );
  const results: ExactResults = {
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    model: study.model as ExactResults["model"],
    ...(answerWithin !== undefined && { answerWithin }),
    ...(command !== undefined && { command }),
    points: levels > mostLevels ? points.map(withoutDistributions) : points,
  };
  if (out !== undefined) {
    // A simulation may have taken the folder meanwhile.
    checkSolvedFolder(out);
    await writeReports(results, out);
  }
  return results;
}

export function withoutDistributions({
  distributions: _,
  jointDistribution: __,
  ...point
}: ExactPoint): ExactPoint {
  return { ...point, warnings: point.warnings.filter(({ code }) => code !== "truncated-distribution") };
}
