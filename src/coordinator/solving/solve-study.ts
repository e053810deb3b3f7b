import type { Note } from "../../base/context.js";
import { Budget } from "../../exact/budget.js";
import type { ExactPoint } from "../../results/results.js";
import type { Progress } from "../coordinate.js";
import { MOST_WORK } from "./solve-point.js";
import { type Share, solveAt } from "./solve-share.js";

/** The calling thread solves points for this long, and any one up to this work. Threads take about as long to start. */
const PATIENCE_MS = 250;
const PATIENT_WORK = 2e8;

export interface Solving {
  threads: number;
  /** Once the distributions have more levels than this in all, no further ones are computed. */
  mostLevels: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  note?: Note;
}

class TooSlow extends Error {}

/** Gives up on a point as a whole. A smaller budget would instead leave parts of the answer out. */
class Impatient extends Budget {
  private spent = 0;

  override spend(work: number): void {
    super.spend(work);
    this.spent += work;
    if (this.spent > PATIENT_WORK) throw new TooSlow();
  }
}

/** Undefined if the point is too large for the calling thread. */
function solveHere(share: Share, index: number): ExactPoint | undefined {
  try {
    return solveAt(share, index, new Impatient(MOST_WORK));
  } catch (error) {
    if (error instanceof TooSlow) return undefined;
    throw error;
  }
}

/** Every point in order, and the levels of their distributions. The first point that is refused ends it. */
export async function solveStudy(
  whole: Share,
  solving: Solving,
): Promise<{ points: ExactPoint[]; levels: number }> {
  const { mostLevels, signal, onProgress } = solving;
  const { length } = whole.study.points;
  const done = { points: [] as ExactPoint[], levels: 0 };
  const present = (): Share => ({
    ...whole,
    distributions: whole.distributions && done.levels <= mostLevels,
  });
  const add = (point: ExactPoint): void => {
    done.points.push(point);
    done.levels += point.distributions?.systemSize?.length ?? 0;
  };
  const report = (): void =>
    onProgress?.({ fraction: done.points.length / length, pointsDone: done.points.length, points: length });

  // A lone point gains nothing from a thread, unless it must be possible to stop it.
  if (length === 1 && !signal) add(solveAt(whole, 0));
  for (
    const start = performance.now();
    done.points.length < length && performance.now() - start < PATIENCE_MS;
  ) {
    const point = solveHere(present(), done.points.length);
    if (!point) break;
    add(point);
  }
  if (done.points.length < length) {
    const { onThreads } = await import("./on-threads.js");
    report();
    for await (const points of onThreads(present, done.points.length, solving)) {
      points.forEach(add);
      report();
    }
  } else report();
  signal?.throwIfAborted();
  return done;
}
