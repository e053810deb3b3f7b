import { randomUUID } from "node:crypto";
import { Queue, QueueEvents } from "bullmq";
import type { Executor } from "../coordinator/executor.js";
import type { Job } from "../coordinator/shard.js";
import { counted, type Note, RunError } from "../model/errors.js";
import { type Address, workerCommand } from "./address.js";
import { Fleet } from "./fleet.js";
import { Link } from "./link.js";
import { Presence } from "./presence.js";
import { BEAT_MS, FATAL, jobId, originOf, QUEUE, QUEUE_OPTIONS } from "./protocol.js";
import { trimJob } from "./trim-job.js";
import { atMost, repeat } from "./waiting.js";

/** A job that has just finished is out of the queue too, a moment before its answer is read. */
const BEATS_BEFORE_RESEND = 3;
/** How far a coordinator may lag behind the events of all runs. What it misses is run again. */
const MOST_EVENTS = 100_000;
const FAREWELL_MS = 400;

interface Flight {
  job: Job;
  /** Of the latest copy. */
  id: string;
  copies: number;
  beatsMissing: number;
  share: number;
  onProgress(share: number): void;
  resolve(report: Uint8Array): void;
  reject(error: RunError): void;
}

/**
 * Runs jobs on the workers that share a Redis. Redis holds nothing that this process cannot send again: the
 * first answer to a job counts, and a job that disappears without one, for whatever reason, is added anew.
 */
export class Cluster implements Executor {
  readonly jobSeconds = 1;
  private readonly flights = new Map<number, Flight>();
  private readonly closing = new AbortController();
  private readonly presence: Presence;
  private readonly queue: Queue<Job>;
  private readonly runId = randomUUID();
  private events: QueueEvents | undefined;
  private serial = 0;
  /** Jobs taken from dead workers since the last beat. */
  private stalled = 0;

  private constructor(
    private readonly link: Link,
    private readonly fleet: Fleet,
    private readonly note: Note,
  ) {
    this.presence = new Presence(link.client, "runs", this.runId);
    this.queue = new Queue(QUEUE, {
      ...QUEUE_OPTIONS,
      connection: link.client,
      streams: { events: { maxLen: MOST_EVENTS } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    this.queue.on("error", link.complain);
  }

  /** Throws a RunError within seconds if Redis cannot be used. */
  static async connect(address: Address, note: Note = () => {}, signal?: AbortSignal): Promise<Cluster> {
    const link = new Link(address, note);
    const cluster = await link.open(
      () => new Cluster(link, new Fleet(workerCommand(address), note), note).start(),
      signal,
    );
    void repeat(BEAT_MS, cluster.closing.signal, () => cluster.beat().catch(link.complain));
    return cluster;
  }

  get threads(): number {
    return Math.max(1, this.fleet.threads);
  }

  private async start(): Promise<this> {
    const { client, complain } = this.link;
    await this.beat();
    // Listening "from now" would miss what happens while the listener connects.
    const [latest] = await client.xrevrange(this.queue.keys.events, "+", "-", "COUNT", 1);
    this.events = new QueueEvents(QUEUE, {
      ...QUEUE_OPTIONS,
      connection: client,
      lastEventId: latest?.[0] ?? "0",
    })
      .on("error", complain)
      .on("completed", ({ jobId, returnvalue }, eventId) => {
        this.flightOf(jobId)?.resolve(Buffer.from(String(returnvalue), "base64"));
        // The job is gone, but the event would hold its answer in Redis's memory.
        if (originOf(jobId).run === this.runId) client.xdel(this.queue.keys.events, eventId).catch(complain);
      })
      .on("failed", ({ jobId, failedReason }) => {
        if (failedReason?.startsWith(FATAL))
          this.flightOf(jobId)?.reject(new RunError(failedReason.slice(FATAL.length)));
      })
      .on("progress", ({ jobId, data }) => {
        const flight = this.flightOf(jobId);
        if (flight && typeof data === "number") flight.share = data;
      })
      .on("stalled", ({ jobId }) => {
        if (this.flightOf(jobId)) this.stalled++;
      });
    return this;
  }

  private flightOf(id: string): Flight | undefined {
    const { run, serial } = originOf(id);
    return run === this.runId ? this.flights.get(serial) : undefined;
  }

  async run(whole: Job, onProgress: (share: number) => void): Promise<Uint8Array> {
    const job = trimJob(whole);
    const serial = this.serial++;
    return new Promise<Uint8Array>((resolve, reject) => {
      const flight = { job, id: "", copies: 0, beatsMissing: 0, share: 0, onProgress, resolve, reject };
      this.flights.set(serial, flight);
      this.send(serial, flight);
    }).finally(() => this.flights.delete(serial));
  }

  /** A failure to send needs no handling: the job will be found missing. */
  private send(serial: number, flight: Flight): void {
    const id = jobId(this.runId, serial, flight.copies++);
    Object.assign(flight, { id, beatsMissing: 0, share: 0 });
    this.queue
      .add("shards", flight.job, { jobId: id })
      .then(() => this.presence.keep([id]))
      .catch(this.link.complain);
  }

  private async beat(): Promise<void> {
    const [, roster, ids] = await Promise.all([
      this.presence.beat([...this.flights.values()].map(({ id }) => id)),
      this.presence.list("workers"),
      this.queue.getRanges(["waiting", "active"], 0, -1),
    ]);
    if (this.closing.signal.aborted) return;
    if (this.stalled > 0) this.note(`a worker fell silent; ${counted(this.stalled, "job")} will run again`);
    this.stalled = 0;
    const failure = this.fleet.update(roster);
    const queued = new Set(ids);
    for (const [serial, flight] of this.flights) {
      flight.beatsMissing = queued.has(flight.id) ? 0 : flight.beatsMissing + 1;
      if (failure) flight.reject(failure);
      else if (flight.beatsMissing === BEATS_BEFORE_RESEND) this.send(serial, flight);
      // Even without news: the call wakes the coordinator, which may find that there are more threads.
      flight.onProgress(flight.share);
    }
  }

  /** Takes back the waiting jobs. Workers drop the running ones when they see that the run has left. */
  async close(): Promise<void> {
    this.closing.abort();
    const removals = [...this.flights.values()].map(({ id }) => this.queue.remove(id));
    await atMost(
      FAREWELL_MS,
      Promise.allSettled(removals).then(() => this.presence.leave()),
    );
    this.link.close();
    // Not awaited, and forced: BullMQ's own way of closing waits for a Redis that may never come back.
    void Promise.allSettled([
      this.events?.close(),
      this.events?.getBackend().close(true),
      this.queue.close(),
    ]);
  }
}
