import type { Job } from "../results/shard.js";
import { jobId, originOf } from "./protocol.js";
import { trimJob } from "./trim-job.js";

/** A job that has just finished is out of the queue too, a moment before its answer is read. */
const BEATS_BEFORE_RESEND = 3;
/** Larger jobs are sent one at a time, or the run's heartbeat could be stuck behind them until its lease ends. */
const SMALL_BYTES = 1 << 14;

/** A job that waits for its answer. */
export interface Flight {
  readonly serial: number;
  readonly job: Job;
  /** The number of the latest copy, and whether that has yet to reach Redis. */
  copy: number;
  sending: boolean;
  beatsMissing: number;
  share: number;
  onProgress(share: number): void;
  resolve(report: Uint8Array): void;
  reject(error: unknown): void;
}

/**
 * The unanswered jobs of one run. Redis holds nothing that cannot be sent again from here: the first answer to a
 * job counts, and a job that disappears without one, for whatever reason, is added anew.
 */
export class Flights {
  private readonly bySerial = new Map<number, Flight>();
  private serial = 0;
  private outbox = Promise.resolve();

  /** `add` puts a job in the queue. It need not report a failure, as the job will be found missing. */
  constructor(
    private readonly runId: string,
    private readonly add: (id: string, job: Job) => Promise<void>,
  ) {}

  get all(): Flight[] {
    return [...this.bySerial.values()];
  }

  idOf({ serial, copy }: Flight): string {
    return jobId(this.runId, serial, copy);
  }

  /** The flight that any copy of a job belongs to. */
  find(id: string): Flight | undefined {
    const { run, serial } = originOf(id);
    return run === this.runId ? this.bySerial.get(serial) : undefined;
  }

  launch(job: Job, onProgress: (share: number) => void): Promise<Uint8Array> {
    const serial = this.serial++;
    return new Promise<Uint8Array>((resolve, reject) => {
      const flight = {
        serial,
        job,
        copy: 0,
        sending: true,
        beatsMissing: 0,
        share: 0,
        onProgress,
        resolve,
        reject,
      };
      this.bySerial.set(serial, flight);
      this.send(flight);
    }).finally(() => this.bySerial.delete(serial));
  }

  private send(flight: Flight): void {
    const upload = async (): Promise<void> => {
      if (!this.bySerial.has(flight.serial)) return;
      const { job, bytes } = trimJob(flight.job);
      const added = this.add(this.idOf(flight), job).then(() => (flight.sending = false));
      if (bytes > SMALL_BYTES) await added;
    };
    this.outbox = this.outbox.then(upload).catch(flight.reject);
  }

  /** Takes the ids in the queue, once a beat. Returns how many jobs it sends again. */
  resendLost(queued: Set<string>): number {
    let lost = 0;
    for (const flight of this.bySerial.values()) {
      flight.beatsMissing = flight.sending || queued.has(this.idOf(flight)) ? 0 : flight.beatsMissing + 1;
      if (flight.beatsMissing < BEATS_BEFORE_RESEND) continue;
      Object.assign(flight, { copy: flight.copy + 1, sending: true, share: 0 });
      this.send(flight);
      lost++;
    }
    return lost;
  }

  /** Forgets every job, and returns their ids. */
  abandon(): string[] {
    const ids = this.all.map((flight) => this.idOf(flight));
    this.bySerial.clear();
    return ids;
  }
}
