import { randomUUID } from "node:crypto";
import { Queue, QueueEvents } from "bullmq";
import type { Note } from "../base/context.js";
import { RunError } from "../base/errors.js";
import { counted } from "../base/words.js";
import type { Executor } from "../coordinator/executor.js";
import type { Job } from "../results/shard.js";
import { type Address, workerCommand } from "./address.js";
import { Fleet } from "./fleet.js";
import { Flights } from "./flights.js";
import { Link } from "./link.js";
import { Presence } from "./presence.js";
import { BEAT_MS, FATAL, originOf, QUEUE, QUEUE_OPTIONS } from "./protocol.js";
import { atMost, repeat } from "./waiting.js";

/** How far a coordinator may lag behind the events of all runs. What it misses is run again. */
const MOST_EVENTS = 100_000;
const FAREWELL_MS = 400;

/** Runs jobs on the workers that share a Redis. */
export class Cluster implements Executor {
  readonly jobSeconds = 1;
  private readonly runId = randomUUID();
  private readonly flights = new Flights(this.runId, (id, job) => this.add(id, job));
  private readonly closing = new AbortController();
  private readonly presence: Presence;
  private readonly queue: Queue<Job>;
  private events: QueueEvents | undefined;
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
    const { cluster, lastEventId } = await link.open(async () => {
      const cluster = new Cluster(link, new Fleet(workerCommand(address), note), note);
      // Listening "from now" would miss what happens while the listener connects.
      const latest = link.client.xrevrange(cluster.queue.keys.events, "+", "-", "COUNT", 1);
      const [[event]] = await Promise.all([latest, cluster.beat()]);
      return { cluster, lastEventId: event?.[0] ?? "0" };
    }, signal);
    cluster.listen(lastEventId);
    void repeat(BEAT_MS, cluster.closing.signal, () => cluster.beat().catch(link.complain));
    return cluster;
  }

  get threads(): number {
    return Math.max(1, this.fleet.threads);
  }

  run(job: Job, onProgress: (share: number) => void): Promise<Uint8Array> {
    return this.flights.launch(job, onProgress);
  }

  private async add(id: string, job: Job): Promise<void> {
    await this.queue
      .add("shards", job, { jobId: id })
      .then(() => this.presence.keep([id]))
      .catch(this.link.complain);
  }

  private listen(lastEventId: string): void {
    const { flights } = this;
    const { client, complain } = this.link;
    this.events = new QueueEvents(QUEUE, { ...QUEUE_OPTIONS, connection: client, lastEventId })
      .on("error", complain)
      .on("completed", ({ jobId, returnvalue }, eventId) => {
        flights.find(jobId)?.resolve(Buffer.from(String(returnvalue), "base64"));
        // The job is gone, but the event would hold its answer in Redis's memory.
        if (originOf(jobId).run === this.runId) client.xdel(this.queue.keys.events, eventId).catch(complain);
      })
      .on("failed", ({ jobId, failedReason }) => {
        if (failedReason?.startsWith(FATAL))
          flights.find(jobId)?.reject(new RunError(failedReason.slice(FATAL.length)));
      })
      .on("progress", ({ jobId, data }) => {
        const flight = flights.find(jobId);
        if (flight && typeof data === "number") flight.share = data;
      })
      .on("stalled", ({ jobId }) => {
        if (flights.find(jobId)) this.stalled++;
      });
  }

  private async beat(): Promise<void> {
    const { flights } = this;
    const [, roster, queued] = await Promise.all([
      this.presence.beat(flights.all.map((flight) => flights.idOf(flight))),
      this.presence.list("workers"),
      this.queue.getRanges(["waiting", "active"], 0, -1),
    ]);
    if (this.closing.signal.aborted) return;
    if (this.stalled > 0) this.note(`a worker fell silent; ${counted(this.stalled, "job")} will run again`);
    this.stalled = 0;
    const lost = flights.resendLost(new Set(queued));
    if (lost > 0) this.note(`${counted(lost, "job")} left Redis without an answer and will run again`);
    const failure = this.fleet.update(roster);
    for (const flight of flights.all) {
      if (failure) flight.reject(failure);
      // Even without news: the call wakes the coordinator, which may find that there are more threads.
      flight.onProgress(flight.share);
    }
  }

  /** Takes back the waiting jobs. Workers drop the running ones when they see that the run has left. */
  async close(): Promise<void> {
    this.closing.abort();
    const removals = this.flights.abandon().map((id) => this.queue.remove(id));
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
