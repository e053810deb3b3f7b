import { hostname } from "node:os";
import { type Job as QueueJob, WaitingError } from "bullmq";
import type { Note } from "../base/context.js";
import { InputError, messageOf } from "../base/errors.js";
import type { Pool } from "../coordinator/pool.js";
import { VERSION } from "../results/version.js";
import { checkJob } from "./check-job.js";
import type { Presence } from "./presence.js";
import { BEAT_MS, FATAL, originOf } from "./protocol.js";
import { atMost } from "./waiting.js";

interface Task {
  id: string;
  queued: QueueJob<unknown>;
  share: number;
  stop: AbortController;
}

/** Does the jobs that BullMQ hands to a worker, for as long as somebody waits for their answers. */
export class Processor {
  jobsDone = 0;
  private readonly tasks = new Set<Task>();
  private handingBack = false;

  constructor(
    private readonly pool: Pool,
    private readonly presence: Presence,
    private readonly note: Note,
    private readonly onUnable: () => void,
  ) {}

  get busy(): boolean {
    return this.tasks.size > 0;
  }

  /** Resolves with the JobReport in base64. */
  async process(queued: QueueJob<unknown>): Promise<string> {
    // Only the id is left of a job that has expired or was evicted.
    if (!queued.name) throw new Error("the job's data are gone");
    const task: Task = { id: String(queued.id), queued, share: 0, stop: new AbortController() };
    const { signal } = task.stop;
    if (this.handingBack) task.stop.abort();
    this.tasks.add(task);
    try {
      const job = checkJob(queued.data);
      await atMost(BEAT_MS, this.dropOrphans([task]));
      const report = await this.pool.run(job, (share) => (task.share = share), signal);
      this.jobsDone++;
      return Buffer.from(report).toString("base64");
    } catch (error) {
      if (this.pool.failure) {
        this.handBack();
        this.onUnable();
      }
      if (this.handingBack) {
        await queued.moveToWait(queued.token);
        throw new WaitingError();
      }
      if (signal.aborted) throw new Error("the job was dropped");
      const what = `${error instanceof InputError ? "refused" : "could not finish"} a job: ${messageOf(error)}`;
      this.note(what);
      throw new Error(`${FATAL}a worker on ${hostname()} (orbitq ${VERSION}) ${what}`);
    } finally {
      this.tasks.delete(task);
    }
  }

  private async dropOrphans(tasks: Task[]): Promise<void> {
    const runs = await this.presence.list("runs");
    for (const { id, stop } of tasks) if (!runs.includes(originOf(id).run)) stop.abort();
  }

  /** Reports the progress of the running jobs, and drops those whose runs have ended. */
  async beat(): Promise<void> {
    if (!this.busy) return;
    const tasks = [...this.tasks];
    await this.dropOrphans(tasks);
    // It fails for a job that has finished meanwhile.
    await Promise.allSettled(tasks.map(({ queued, share }) => queued.updateProgress(share)));
  }

  /** Stops jobs that this worker no longer holds, as Redis would not accept their answers. */
  drop(ids: string[]): void {
    for (const { id, stop } of this.tasks) if (ids.includes(id)) stop.abort();
  }

  /** Stops all jobs and puts them back at the head of the queue. */
  handBack(): void {
    this.handingBack = true;
    for (const { stop } of this.tasks) stop.abort();
  }
}
