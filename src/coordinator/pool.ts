import { createRequire } from "node:module";
import { Piscina } from "piscina";
import { messageOf, RunError } from "../base/errors.js";
import type { Job } from "../results/shard.js";
import { type Executor, LOCAL_JOB_SECONDS } from "./executor.js";
import type { Task } from "./worker.js";

const TRIES = 3;
const PROGRESS_MS = 100;

/** Runs jobs on worker threads of this process. Threads start as jobs need them. */
export class Pool implements Executor {
  readonly jobSeconds = LOCAL_JOB_SECONDS;
  private readonly piscina: Piscina<Task, Uint8Array>;
  private closed = false;

  constructor(
    readonly threads: number,
    filename = createRequire(import.meta.url).resolve("#dist/worker.js"),
  ) {
    this.piscina = new Piscina({
      filename,
      minThreads: Math.min(threads, 2),
      maxThreads: threads,
      idleTimeout: 60_000,
      recordTiming: false,
      // Flags of the host program, such as --input-type, can keep a worker from loading its file.
      execArgv: [],
    });
    // A thread that dies between jobs is replaced, and nothing is lost with it.
    this.piscina.on("error", () => {});
  }

  async run(job: Job, onProgress: (share: number) => void): Promise<Uint8Array> {
    const progress = new Float64Array(new SharedArrayBuffer(8));
    const timer = setInterval(() => onProgress(progress[0]), PROGRESS_MS);
    try {
      for (let tries = 1; ; tries++) {
        try {
          return await this.piscina.run({ job, progress });
        } catch (error) {
          if (this.closed || tries === TRIES)
            throw new RunError(`a worker failed ${tries} times on the same shard: ${messageOf(error)}`);
        }
      }
    } finally {
      clearInterval(timer);
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.piscina.destroy();
  }
}
