import { setImmediate as nextTurn } from "node:timers/promises";
import * as z from "zod";
import { check, isMapping } from "../base/check.js";
import { type NumberOptions, numberOptions } from "../base/column-options.js";
import { about, type Note, within } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { show } from "../base/words.js";
import type { Axis } from "./axis.js";
import { findPoint, gridPoints, type PointSpec, pointLabel, type Scenario } from "./grid.js";
import { readSource, type Samples, sourceKey, withSamples } from "./measured.js";
import { override } from "./override.js";
import { parseModel, type Source, sourcesOf } from "./parse-model.js";
import { readModelFile } from "./read-model-file.js";
import { type Model, type ModelInput, modelFileSchema, modelSchema, type SweepSection } from "./schema.js";
import { tidy } from "./tidy.js";

/** A model, or the path of a model file. */
export type ModelSource = ModelInput | string;

export interface ModelOptions {
  /** Values to override, by dotted path; null removes a key. */
  set?: Record<string, unknown>;
  /** Hears what was skipped or assumed while reading the model and its tables. */
  onNote?: (message: string) => void;
}

/** `decimal` and `durations` apply to a table of scenarios. */
export interface GridOptions extends ModelOptions, NumberOptions {
  /** Values by dotted path: a list, or text such as "0.1:0.9:0.1" or "log:0.01:100:9". */
  vary?: Record<string, Axis>;
  /** Points that change several values together, or the path of a table of them. */
  scenarios?: readonly Scenario[] | string;
  /** The point to compare the others with: its name, its `PATH=VALUE` terms, or its number from 1. */
  baseline?: string | number;
}

/** A model and the points to evaluate it at, all checked. Plain data that needs no file. */
export interface Study {
  model: Partial<Model>;
  points: PointSpec[];
  baseline?: number;
  /** Only where points change a distribution that names a file: the model's own such, and all that was read. */
  measured?: { sources: Record<string, Source>; samples: Samples };
}

export function modelAt({ model, points, measured }: Study, index: number): Model {
  const { parameters } = points[index];
  if (!measured) return parseModel(override(model, parameters));
  return parseModel(withSamples(override(override(model, measured.sources), parameters), measured.samples));
}

/** Visits every point, pausing now and then so that a signal is heard during a large sweep. */
export async function eachPoint({ points }: Study, visit: (index: number) => void): Promise<void> {
  for (const index of points.keys()) {
    visit(index);
    if (index % 1000 === 999) await nextTurn();
  }
}

interface Grid {
  points: PointSpec[];
  /** Where a point comes from, for a message. */
  place(index: number): string;
}

async function gridOf(sweep: SweepSection, options: GridOptions): Promise<Grid> {
  const given = options.scenarios ?? sweep.scenarios ?? [];
  const { decimal, durations, set = {} } = options;
  const numbers = check(z.object(numberOptions), { decimal, durations });
  const { scenarios, rows } =
    typeof given === "string"
      ? await about(given, options.onNote, async (note) =>
          (await import("./read-scenarios.js")).readScenarios(given, numbers, note),
        )
      : { ...check(modelFileSchema.shape.sweep.unwrap(), { scenarios: given }), rows: undefined };
  // Setting a path pins it, where the file would vary it.
  const axes = Object.entries(sweep.vary ?? {}).filter(([path]) => !Object.hasOwn(set, path));
  const points = gridPoints(scenarios ?? [], { ...Object.fromEntries(axes), ...options.vary });
  const place = (index: number): string => {
    const label = pointLabel(points[index]).slice(0, 200);
    const row = rows && `${given}, row ${rows[Math.floor((index * rows.length) / points.length)]}`;
    return [row, label && `at ${label}`].filter(Boolean).join(", ");
  };
  return { points, place };
}

/** Reads each table that a point needs, once. */
async function withTables(base: unknown, { points, place }: Grid, file: string, note: Note): Promise<Study> {
  const own = sourcesOf(base);
  const samples: Samples = {};
  let changed = false;
  for (const [index, { parameters }] of points.entries()) {
    const sources = sourcesOf(
      within(
        () => place(index),
        () => override(base, parameters),
      ),
    );
    changed ||= sources.length !== own.length || sources.some(([, source], i) => source !== own[i][1]);
    for (const [path, source] of sources)
      samples[sourceKey(source)] ??= await readSource(path, source, file, note);
  }
  const filled = withSamples(base, samples);
  const model = modelSchema.safeParse(filled).data ?? (filled as Partial<Model>);
  return changed
    ? { model, points, measured: { sources: Object.fromEntries(own), samples } }
    : { model, points };
}

/** Reads a model and checks every point. Without `withSweep` the study is the model alone. */
export function loadStudy(source: ModelSource, options: GridOptions, withSweep: boolean): Promise<Study> {
  const file = typeof source === "string" ? source : "";
  return about(file, options.onNote, async (note) => {
    const content = tidy(typeof source === "string" ? await readModelFile(source, note) : source);
    if (!isMapping(content)) {
      throw new InputError(
        `the model is ${content == null ? "empty" : show(content)}; it must be a mapping with at least the keys arrivals and service`,
      );
    }
    const { $schema: _, sweep: section, ...written } = content;
    const { sweep = {} } = check(modelFileSchema.pick({ sweep: true }), { sweep: section });
    const base = override(written, tidy(options.set ?? {}) as Record<string, unknown>);

    const grid = await (withSweep ? gridOf(sweep, options) : gridOf({}, {}));
    const study = await withTables(base, grid, file, note);
    await eachPoint(study, (index) =>
      within(
        () => grid.place(index),
        () => modelAt(study, index),
      ),
    );
    const baseline = withSweep ? (options.baseline ?? sweep.baseline) : undefined;
    return baseline === undefined ? study : { ...study, baseline: findPoint(grid.points, baseline) };
  });
}
