import { createRequire } from "node:module";
import type { Note } from "../base/context.js";
import { messageOf, RunError } from "../base/errors.js";
import type { Job } from "../results/shard.js";
import { type Executor, LOCAL_JOB_SECONDS } from "./executor.js";
import { Threads } from "./threads.js";
import type { Task } from "./worker.js";

const TRIES = 3;
const PROGRESS_MS = 100;

export const workerFile = (): string => createRequire(import.meta.url).resolve("#dist/worker.js");

export interface PoolOptions {
  /** Hears why there are fewer threads than were asked for. */
  note?: Note;
  filename?: string;
}

/** Runs jobs on worker threads of this process. Threads start as jobs need them. */
export class Pool implements Executor {
  readonly jobSeconds = LOCAL_JOB_SECONDS;
  private readonly lender: Threads;

  constructor(threads: number, { note = () => {}, filename = workerFile() }: PoolOptions = {}) {
    this.lender = new Threads(threads, filename, note);
    // The first job is often alone, and a second thread can load meanwhile.
    void this.lender.start(2);
  }

  get threads(): number {
    return Math.max(1, this.lender.size);
  }

  /** Why no job can run any more, if that is so. */
  get failure(): RunError | undefined {
    return this.lender.failure;
  }

  /** Starts every thread now, and throws if none works. */
  async startAll(): Promise<void> {
    await this.lender.start(Infinity);
    if (this.failure) throw this.failure;
  }

  /** `signal` stops this job, without harm to the others. */
  async run(job: Job, onProgress: (share: number) => void, signal?: AbortSignal): Promise<Uint8Array> {
    const progress = new Float64Array(new SharedArrayBuffer(8));
    const timer = setInterval(() => onProgress(progress[0]), PROGRESS_MS);
    try {
      for (let tries = 1; ; tries++) {
        try {
          return await this.attempt({ job, progress }, signal);
        } catch (error) {
          signal?.throwIfAborted();
          if (this.failure) throw this.failure;
          if (tries === TRIES)
            throw new RunError(`a worker failed ${tries} times on the same shard: ${messageOf(error)}`);
        }
      }
    } finally {
      clearInterval(timer);
    }
  }

  private async attempt(task: Task, signal?: AbortSignal): Promise<Uint8Array> {
    signal?.throwIfAborted();
    const thread = await this.lender.borrow();
    try {
      const report = await thread.run(task, signal);
      this.lender.giveBack(thread);
      return report;
    } catch (error) {
      void this.lender.discard(thread);
      throw error;
    }
  }

  close(): Promise<void> {
    return this.lender.close();
  }
}
