import { check } from "../base/check.js";
import { within } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { choice } from "../base/numbers.js";
import { UnitReader } from "../base/unit-reader.js";
import { solvePoint } from "../coordinator/solving/solve-point.js";
import type { Model } from "../model/schema.js";
import { longPath } from "../model/short-form.js";
import { loadStudy, type ModelSource, modelAt } from "../model/study.js";
import type { SearchQuestion, SearchResults } from "../results/answers.js";
import type { ExactPoint, Settings } from "../results/results.js";
import type { SimulationOptions } from "../results/settings.js";
import type { Lab } from "../search/lab.js";
import { requirementsOf } from "../search/requirement.js";
import { settingsFor } from "../search/settings.js";
import { findBest } from "../search/value/find-best.js";
import { type RangeOptions, rangeOf, upperEnd, writtenRange } from "../search/value/range.js";
import { apart, inLab, type LabOptions } from "./in-lab.js";
import { refuseStuck } from "./refuse-stuck.js";

export interface SearchOptions extends LabOptions, RangeOptions, Omit<SimulationOptions, "precision"> {
  /** Such as "lossProbability<=1%" or "waitTimeP95<=30s". */
  require: string | readonly string[];
  /** Whether exact values are used where they exist. Default: "auto". */
  exact?: "auto" | "off";
}

function exactOrNone(model: Model, _settings: Settings): ExactPoint | undefined {
  try {
    return solvePoint({ parameters: {} }, model, { distributions: false });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export const answerSearch = (question: SearchQuestion, lab: Lab): ReturnType<typeof findBest> =>
  findBest(question, lab, (model) => exactOrNone(model, lab.settings));

/** The least or the greatest value of one path that meets every requirement. */
export async function search(source: ModelSource, options: SearchOptions): Promise<SearchResults> {
  const { least, greatest, tolerance, require, exact = "auto", ...simulation } = apart({ ...options });
  const { set = {}, onNote } = options ?? {};
  const written = writtenRange({ least, greatest });
  const { path } = written;
  if (Object.keys(set).map(longPath).includes(longPath(path)))
    throw new InputError(`${path} is both set and searched; keep one of the two`);
  const units = new UnitReader();
  // The model may leave the path to the search.
  const study = await loadStudy(source, { set: { ...set, [path]: upperEnd(written) }, onNote }, false, units);
  const question: SearchQuestion = {
    ...rangeOf(written, tolerance, units),
    requirements: requirementsOf(require, units),
    exact: check(choice("auto", "off"), exact, () => "`exact`"),
  };
  const settings = settingsFor(question.requirements, simulation, units);
  const ends = {
    ...study,
    points: [question.from, question.to].map((end) => ({ parameters: { [path]: end } })),
  };
  within(
    () => `at ${path}=${written.parts[0]}`,
    () => modelAt(ends, 0),
  );
  await refuseStuck(ends, settings);
  return inLab({ study, settings, search: question }, options, (lab) => answerSearch(question, lab));
}
