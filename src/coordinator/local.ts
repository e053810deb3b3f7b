import type { Note } from "../base/context.js";
import type { Settings } from "../results/results.js";
import type { Job } from "../results/shard.js";
import { type Executor, LOCAL_JOB_SECONDS } from "./executor.js";
import { runJob } from "./run-job.js";

/** Runs of up to this many customers in all usually end before a thread would have started. */
const TINY = 1_000_000;
/** How long the calling thread may be kept busy in all. */
const PATIENCE_MS = 200;

class TooSlow extends Error {}

/** The executor for this machine: a pool, unless the run is so small that the calling thread finishes it sooner. */
export class Local implements Executor {
  readonly jobSeconds = LOCAL_JOB_SECONDS;
  private pool: Promise<Executor> | undefined;
  private started: Executor | undefined;
  private spent = 0;

  constructor(
    private readonly workers: number,
    { arrivals, replications, horizon }: Settings,
    points: number,
    private readonly note?: Note,
  ) {
    // Each point and each replication has an overhead worth some customers.
    if (horizon !== undefined || points * (10_000 + replications * (arrivals + 200)) > TINY) this.startPool();
  }

  get threads(): number {
    return this.started?.threads ?? (this.pool ? this.workers : 1);
  }

  private startPool(): Promise<Executor> {
    this.pool ??= import("./pool.js").then(({ Pool }) => {
      this.started = new Pool(this.workers, { note: this.note });
      return this.started;
    });
    return this.pool;
  }

  /** Undefined if the guess was wrong and patience ran out. */
  private runHere(job: Job): Uint8Array | undefined {
    const start = performance.now();
    try {
      return runJob(job, () => {
        if (this.spent + performance.now() - start > PATIENCE_MS) throw new TooSlow();
      });
    } catch (error) {
      if (error instanceof TooSlow) return undefined;
      throw error;
    } finally {
      this.spent += performance.now() - start;
    }
  }

  async run(job: Job, onProgress: (share: number) => void): Promise<Uint8Array> {
    return (this.pool ? undefined : this.runHere(job)) ?? (await this.startPool()).run(job, onProgress);
  }

  async close(): Promise<void> {
    await (await this.pool)?.close();
  }
}
