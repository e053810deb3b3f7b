import { Pool } from "../coordinator/pool.js";
import type { Job } from "../results/shard.js";

/** A worker's threads. Each is a Pool of its own, so that a job can be stopped without harm to the others. */
export class Threads {
  private readonly idle: Pool[];

  constructor(count: number) {
    this.idle = Array.from({ length: count }, () => new Pool(1));
  }

  /** The caller runs no more jobs at once than there are threads. */
  async run(job: Job, onProgress: (share: number) => void, signal: AbortSignal): Promise<Uint8Array> {
    signal.throwIfAborted();
    const pool = this.idle.pop() ?? new Pool(1);
    const stop = (): void => void pool.close();
    signal.addEventListener("abort", stop);
    try {
      return await pool.run(job, onProgress);
    } finally {
      signal.removeEventListener("abort", stop);
      if (!signal.aborted) this.idle.push(pool);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((pool) => pool.close()));
  }
}
