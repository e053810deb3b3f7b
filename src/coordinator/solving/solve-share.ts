import { within } from "../../base/context.js";
import { InputError } from "../../base/errors.js";
import type { Budget } from "../../exact/budget.js";
import { pointLabel } from "../../model/grid.js";
import { modelAt, type Study } from "../../model/study.js";
import type { ExactPoint } from "../../results/results.js";
import { solvePoint, type Wanted } from "./solve-point.js";

/** Some points of a study, for one thread to solve. */
export interface Share extends Wanted {
  study: Study;
  /** The model's file, for messages. */
  file: string;
}

/** An error loses its class on the way from a thread, so a refusal travels as text. */
export type Solved = { points: ExactPoint[]; seconds: number } | { refusal: string };

export function solveAt({ study, file, ...wanted }: Share, index: number, budget?: Budget): ExactPoint {
  const spec = study.points[index];
  return within(
    () => [file, pointLabel(spec) && `at ${pointLabel(spec)}`].filter(Boolean).join(": "),
    () => solvePoint(spec, modelAt(study, index), wanted, budget),
  );
}

export function solveShare(share: Share): Solved {
  const start = performance.now();
  try {
    const points = share.study.points.map((_, index) => solveAt(share, index));
    return { points, seconds: (performance.now() - start) / 1000 };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
