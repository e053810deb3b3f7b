import { InputError, messageOf, RunError } from "../../base/errors.js";
import type { ExactPoint } from "../../results/results.js";
import { LOCAL_JOB_SECONDS } from "../executor.js";
import { workerFile } from "../pool.js";
import { Threads } from "../threads.js";
import type { Share, Solved } from "./solve-share.js";
import type { Solving } from "./solve-study.js";

/** Shares that are handed out ahead, for each thread, so that a slow point does not keep the others idle. */
const AHEAD = 8;

/** Never rejects, since the caller may be waiting for an earlier share. */
async function solveOn(threads: Threads, share: Share): Promise<Solved | { failure: unknown }> {
  try {
    const thread = await threads.borrow();
    const solved = await thread.solve(share);
    threads.giveBack(thread);
    return solved;
  } catch (failure) {
    return { failure };
  }
}

/** Solves the points from `first` on, and yields them in order. `present` tells what is wanted at the moment. */
export async function* onThreads(
  present: () => Share,
  first: number,
  { threads: most, signal, note = () => {} }: Solving,
): AsyncGenerator<ExactPoint[]> {
  signal?.throwIfAborted();
  const { study } = present();
  const { length } = study.points;
  const threads = new Threads(Math.min(most, length - first), workerFile(), note);
  const stop = (): void => void threads.close();
  signal?.addEventListener("abort", stop);
  const inFlight: ReturnType<typeof solveOn>[] = [];
  try {
    for (let [next, size] = [first, 1]; next < length || inFlight.length > 0; ) {
      while (next < length && inFlight.length < AHEAD * most) {
        const count = Math.ceil(Math.min(size, (length - next) / (AHEAD * most)));
        inFlight.push(
          solveOn(threads, {
            ...present(),
            study: { ...study, points: study.points.slice(next, next + count) },
          }),
        );
        next += count;
      }
      const solved = await (inFlight.shift() as ReturnType<typeof solveOn>);
      signal?.throwIfAborted();
      if ("refusal" in solved) throw new InputError(solved.refusal);
      if ("failure" in solved)
        throw threads.failure ?? new RunError(`a worker failed: ${messageOf(solved.failure)}`);
      size = Math.min(2 * size, Math.ceil((LOCAL_JOB_SECONDS * solved.points.length) / solved.seconds));
      yield solved.points;
    }
  } finally {
    signal?.removeEventListener("abort", stop);
    await threads.close();
  }
}
