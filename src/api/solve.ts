import * as z from "zod";
import { check } from "../base/check.js";
import { within } from "../base/context.js";
import { pointLabel } from "../model/grid.js";
import { type GridOptions, loadStudy, type ModelSource, modelAt } from "../model/study.js";
import { writeReports } from "../report/write-reports.js";
import { type ExactPoint, type ExactResults, FORMAT_VERSION } from "../results/results.js";
import { VERSION } from "../results/version.js";
import { solvePoint } from "./solve-point.js";
import { checkSolvedFolder } from "./solved-folder.js";

export interface SolveOptions extends GridOptions {
  /** By default they are given, unless those of a sweep have over a million levels in all. */
  distributions?: boolean;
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

/**
 * The steady state of a model, or of each point of a sweep, without simulation. An unstable point has a warning
 * and no metrics. Throws InputError, naming the keys, where no method applies.
 */
export async function solve(source: ModelSource, options: SolveOptions = {}): Promise<ExactResults> {
  const { distributions, out, command } = check(optionsSchema, options);
  if (out !== undefined) checkSolvedFolder(out);
  const study = await loadStudy(source, options, true);
  const mostLevels = distributions || study.points.length === 1 ? Infinity : MOST_SWEEP_LEVELS;
  let levels = 0;
  const points = study.points.map((spec, index) =>
    within(
      () =>
        [typeof source === "string" ? source : "", pointLabel(spec) && `at ${pointLabel(spec)}`]
          .filter(Boolean)
          .join(": "),
      () => {
        const point = solvePoint(
          spec,
          modelAt(study, index),
          distributions !== false && levels <= mostLevels,
        );
        levels += point.distributions?.systemSize?.length ?? 0;
        return point;
      },
    ),
  );
  const results: ExactResults = {
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    model: study.model as ExactResults["model"],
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
