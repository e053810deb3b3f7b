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
import { apart, type CommonOptions } from "./execution.js";
import { forReplay } from "./for-replay.js";
import { inLab } from "./in-lab.js";
import { refuseStuck } from "./refuse-stuck.js";
import { refuseUnsuited } from "./refuse-unsuited.js";

export interface SearchOptions extends CommonOptions, RangeOptions, Omit<SimulationOptions, "precision"> {
  /** Such as "lossProbability<=1%" or "waitTimeP95<=30s". */
  require: string | readonly string[];
  /** Whether exact values are used where they exist. Default: "auto". */
  exact?: "auto" | "off";
}

function exactOrNone(model: Model, { answerWithin }: Settings): ExactPoint | undefined {
  try {
    return solvePoint({ parameters: {} }, model, { distributions: false, answerWithin });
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
  const points = [question.from, question.to].map((end) => ({ parameters: { [path]: end } }));
  within(
    () => `at ${path}=${written.parts[0]}`,
    () => modelAt({ ...study, points }, 0),
  );
  const [ends, chosen] = forReplay({ ...study, points }, simulation, units);
  const settings = settingsFor(question.requirements, chosen, units);
  await refuseUnsuited(ends, settings);
  await refuseStuck(ends, settings);
  return inLab({ study: ends, settings, search: question }, options, (lab) => answerSearch(question, lab));
}
