import { setImmediate as nextTurn } from "node:timers/promises";
import { check } from "../base/check.js";
import { about, type Note } from "../base/context.js";
import { type Fault, faultsIn, pathOf } from "../base/faults.js";
import { UnitReader } from "../base/unit-reader.js";
import { valueAt } from "../base/value-at.js";
import { findBaseline } from "./baseline.js";
import { Draft } from "./draft.js";
import type { PointSpec } from "./grid.js";
import { readValues, type Samples, withSamples } from "./measured.js";
import type { UnfinishedModel } from "./model-input.js";
import { override } from "./override.js";
import { parseModel, type Source } from "./parse-model.js";
import { type Inspect, PointChecker } from "./point-checker.js";
import { type PointOptions, readGrid, type Sweep } from "./read-grid.js";
import { readModelFile } from "./read-model-file.js";
import { type Model, modelFileSchema, modelSchema } from "./schema.js";
import { suspectsOf } from "./suspects.js";

/** A model, or the path of a model file. */
export type ModelSource = UnfinishedModel | string;

export interface ModelOptions {
  /** Values to override, by dotted path; null removes a key. */
  set?: Record<string, unknown>;
  /** Hears what was skipped or assumed while reading the model and its tables. */
  onNote?: (message: string) => void;
}

export interface GridOptions extends ModelOptions, PointOptions {}

/** A model and the points to evaluate it at, all checked and in bare numbers. Plain data that needs no file. */
export interface Study {
  model: Partial<Model>;
  points: PointSpec[];
  baseline?: number;
  /** Only where points may change what a file gives: the model's own such keys as written, and all that was read. */
  measured?: { sources: Record<string, Source | null>; samples: Samples };
}

export function modelAt({ model, points, measured }: Study, index: number): Model {
  const { parameters } = points[index];
  if (!measured) return parseModel(override(model, parameters));
  return parseModel(withSamples(override(override(model, measured.sources), parameters), measured.samples));
}

/** Visits every point, pausing now and then so that a signal is heard during a large sweep. */
export async function eachPoint(
  { points }: Pick<Study, "points">,
  visit: (index: number) => unknown,
): Promise<void> {
  for (const index of points.keys()) {
    await visit(index);
    if (index % 1000 === 999) await nextTurn();
  }
}

const sectionSchema = modelFileSchema.pick({ sweep: true });

/** If the sweep has faults, they come with the model alone, whose own faults are wanted too. */
async function sweepOf(
  draft: Draft,
  options: GridOptions | undefined,
  units: UnitReader,
): Promise<{ sweep: Sweep; baseline?: string | number; faults: Fault[] }> {
  try {
    const { sweep: section = {} } = check(sectionSchema, { sweep: draft.sweep });
    const sweep = await readGrid(options ? section : {}, options ?? {}, units);
    return { sweep, baseline: options && (options.baseline ?? section.baseline), faults: [] };
  } catch (error) {
    return { sweep: await readGrid({}, {}, units), faults: faultsIn(error) };
  }
}

function studyOf(draft: Draft, points: PointSpec[], checker: PointChecker, { unit }: UnitReader): Study {
  const { samples, sources, changesSources } = checker;
  const filled = override(withSamples(draft.model, samples), unit ? { timeUnit: unit } : {});
  const model = modelSchema.safeParse(filled).data ?? (filled as Partial<Model>);
  // A table may have filled in a rate or a mean, which must not outlive it at a point that has another.
  const written = Object.keys(readValues(draft.model, samples)).map((path) => [
    path,
    valueAt(draft.model, pathOf(path)) ?? null,
  ]);
  return changesSources || written.length > sources.length
    ? { model, points, measured: { sources: Object.fromEntries(written), samples } }
    : { model, points };
}

/**
 * Reads a model and checks every point. Without `withSweep` the study is the model alone.
 * Pass `units` to read a run's options in the same unit afterwards.
 */
export function loadStudy(
  source: ModelSource,
  options: GridOptions,
  withSweep: boolean,
  units = new UnitReader(),
  inspect?: Inspect,
): Promise<Study> {
  const file = typeof source === "string" ? source : "";
  return about(file, options.onNote, async (note: Note) => {
    const content =
      typeof source === "string"
        ? await readModelFile(source, note)
        : { content: source, faults: [], lineOf: () => undefined };
    const draft = new Draft(content, options.set ?? {}, units);
    const { sweep, baseline, faults } = await sweepOf(draft, withSweep ? options : undefined, units);
    const checker = new PointChecker({ draft, sweep, units, file, note, inspect });
    // What the model lacks, a sweep that could not be read may have supplied.
    const counts = ({ path }: Fault): boolean =>
      faults.length === 0 || valueAt(draft.model, path) !== undefined;
    const refuse = (): void => draft.refuse([...faults, ...checker.faults.filter(counts), ...units.faults]);

    const suspects = suspectsOf(sweep.grid);
    for (const index of suspects) await checker.check(index, sweep.grid.at(index));
    refuse();
    const points = sweep.grid.points();
    if (suspects.length < points.length) {
      await eachPoint({ points }, (index) =>
        checker.faults.length > 0 ? refuse() : checker.check(index, points[index]),
      );
    }
    const chosen = baseline === undefined ? {} : { baseline: findBaseline(points, baseline, units) };
    refuse();
    draft.noteSteps(units, note);
    return { ...studyOf(draft, points, checker, units), ...chosen };
  });
}
