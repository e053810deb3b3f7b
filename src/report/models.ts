import { InputError } from "../base/errors.js";
import type { Model } from "../model/schema.js";
import { modelAt } from "../model/study.js";
import type { AnyPoint, AnyResults } from "./points.js";
import { spread } from "./spread.js";

const SAMPLED = 500;

const known = new WeakMap<object, Model[]>();

/** The models of the points, or of an even selection. None if a point names a table, which results do not hold. */
export function modelsOf({ model, points }: AnyResults): Model[] {
  let models = known.get(points);
  try {
    const chosen = spread<AnyPoint>(points, SAMPLED);
    models ??= chosen.map((_, i) => modelAt({ model, points: chosen }, i));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    models = [];
  }
  known.set(points, models);
  return models;
}
