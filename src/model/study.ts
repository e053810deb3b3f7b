import type { Axis } from "./axis.js";
import { check, isMapping } from "./check.js";
import { InputError, show } from "./errors.js";
import { findPoint, gridPoints, type PointSpec, pointLabel, type Scenario } from "./grid.js";
import { override } from "./override.js";
import { parseModel } from "./parse-model.js";
import { readModelFile } from "./read-model-file.js";
import { type Model, type ModelInput, modelFileSchema, modelSchema } from "./schema.js";
import { tidy } from "./tidy.js";

/** A model, or the path of a model file. */
export type ModelSource = ModelInput | string;

export interface ModelOptions {
  /** Values to override, by dotted path; null removes a key. */
  set?: Record<string, unknown>;
}

export interface GridOptions extends ModelOptions {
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
}

export function modelAt(study: Study, index: number): Model {
  return parseModel(override(study.model, study.points[index].parameters));
}

/** Runs `action`, and starts the message of any InputError with `context`. */
export function within<Result>(context: () => string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw inContext(context(), error);
  }
}

function inContext(context: string, error: unknown): unknown {
  return error instanceof InputError && context ? new InputError(`${context}: ${error.message}`) : error;
}

async function assemble(source: ModelSource, options: GridOptions, withSweep: boolean): Promise<Study> {
  const content = tidy(typeof source === "string" ? await readModelFile(source) : source);
  if (!isMapping(content)) {
    throw new InputError(
      `the model is ${content == null ? "empty" : show(content)}; it must be a mapping with at least the keys arrivals and service`,
    );
  }
  const { $schema: _, sweep: section, ...written } = content;
  const { sweep = {} } = check(modelFileSchema.pick({ sweep: true }), { sweep: section });
  const base = override(written, tidy(options.set ?? {}) as Record<string, unknown>);

  if (typeof options.scenarios === "string") throw new InputError("scenario tables are not supported");
  const points = withSweep
    ? gridPoints(options.scenarios ?? sweep.scenarios ?? [], { ...sweep.vary, ...options.vary })
    : [{ parameters: {} }];
  const study: Study = { model: modelSchema.safeParse(base).data ?? (base as Partial<Model>), points };
  for (const [index, point] of points.entries()) {
    within(
      () => (pointLabel(point) ? `at ${pointLabel(point)}` : ""),
      () => modelAt(study, index),
    );
  }
  const baseline = withSweep ? (options.baseline ?? sweep.baseline) : undefined;
  return baseline === undefined ? study : { ...study, baseline: findPoint(points, baseline) };
}

/** Reads a model and checks every point. Without `withSweep` the study is the model alone. */
export async function loadStudy(
  source: ModelSource,
  options: GridOptions,
  withSweep: boolean,
): Promise<Study> {
  try {
    return await assemble(source, options, withSweep);
  } catch (error) {
    throw inContext(typeof source === "string" ? source : "", error);
  }
}
