import type { Job } from "../results/shard.js";

export const LOCAL_JOB_SECONDS = 0.2;

/** Somewhere that jobs run. */
export interface Executor {
  /** Threads at work for this run. It may change as machines come and go, and is at least 1. */
  readonly threads: number;
  /** How long a job should last for its overhead not to matter. */
  readonly jobSeconds: number;
  /**
   * Resolves once with the job's encoded JobReport, running the job again if its worker dies. The coordinator
   * keeps at most twice `threads` jobs in flight.
   */
  run(job: Job, onProgress: (share: number) => void): Promise<Uint8Array>;
  /** Abandons the jobs in flight and frees everything. */
  close(): Promise<void>;
}
