import { sharedMachine } from "../engine/machine.js";
import { boundMemories } from "../random/instantiate.js";
import { sharedKernel } from "../random/kernel.js";
import type { Job } from "../results/shard.js";
import { runJob } from "./run-job.js";

import type { Share, Solved } from "./solving/solve-share.js";

export interface Task {
  job: Job;
  /** In shared memory, since a busy thread cannot send messages: the share of the job that is done. */
  progress: Float64Array;
}

/** A thread's first task. It throws unless the thread can compute. */
export function start(memoryBytes: number | undefined): void {
  boundMemories(memoryBytes);
  sharedKernel();
  sharedMachine();
}

/** Loaded on demand, since it needs the schema and a simulation does not. */
export async function solveShare(share: Share): Promise<Solved> {
  return (await import("./solving/solve-share.js")).solveShare(share);
}

/** A smaller report is not worth loading Piscina's `move` for. */
const MOST_COPIED_BYTES = 1 << 17;

export default async function work({ job, progress }: Task): Promise<unknown> {
  const report = runJob(job, (share) => {
    progress[0] = share;
  });
  return report.length > MOST_COPIED_BYTES ? (await import("piscina")).move(report) : report;
}
