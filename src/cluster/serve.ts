import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "bullmq";
import type { Note } from "../base/context.js";
import { counted } from "../base/words.js";
import { Pool } from "../coordinator/pool.js";
import { ENGINE_VERSION, VERSION } from "../results/version.js";
import type { Address } from "./address.js";
import { workerCard } from "./fleet.js";
import { Link } from "./link.js";
import { Presence } from "./presence.js";
import { Processor } from "./processor.js";
import { BEAT_MS, LEASE_MS, QUEUE, QUEUE_OPTIONS } from "./protocol.js";
import { aborted, atMost, repeat } from "./waiting.js";

export interface ServeOptions {
  threads: number;
  /** Take no more jobs, finish the running ones, and end. */
  drain: AbortSignal;
  /** Give the running jobs back, and end at once. */
  stop: AbortSignal;
  note: Note;
}

const FAREWELL_MS = 250;

/** BullMQ's complaints about jobs that the worker has lost; they are run again, and nobody has to act. */
const LOST_JOB = /^(Missing (lock|key)|Lock mismatch|could not renew lock) for job/;

/** Resolves once the last answers have had as long as their locks last to reach Redis. */
async function outOfPatience(processor: Processor): Promise<void> {
  while (processor.busy) await sleep(BEAT_MS, undefined, { ref: false });
  await sleep(LEASE_MS, undefined, { ref: false });
}

async function serveOn(pool: Pool, address: Address, { drain, stop, note }: ServeOptions): Promise<void> {
  const count = pool.threads;
  const link = new Link(address, note);
  const presence = new Presence(link.client, "workers", workerCard(count));
  await link.open(() => presence.beat(), stop);

  const unable = new AbortController();
  const processor = new Processor(pool, presence, note, () => unable.abort());
  const worker = new Worker<unknown, string>(QUEUE, (job) => processor.process(job), {
    ...QUEUE_OPTIONS,
    connection: link.client,
    concurrency: count,
    // Jobs run on other threads, so this one is free to renew their locks however long they take.
    lockDuration: LEASE_MS,
    lockRenewTime: 2 * BEAT_MS,
    stalledInterval: BEAT_MS,
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: BEAT_MS,
    removeOnComplete: { count: 0 },
    removeOnFail: { count: 0 },
  });
  worker.on("lockRenewalFailed", (ids) => processor.drop(ids));
  worker.on("error", (error) => LOST_JOB.test(error.message) || link.complain(error));
  const leaving = new AbortController();
  void repeat(BEAT_MS, leaving.signal, async () => {
    worker.concurrency = pool.threads;
    await Promise.all([presence.beat(), processor.beat()]).catch(link.complain);
  });
  note(
    `worker ready: ${counted(count, "thread")} for ${address.label} (orbitq ${VERSION}, engine version ${ENGINE_VERSION})`,
  );

  await Promise.race([drain, stop, unable.signal].map(aborted));
  const closed = worker.close();
  if (drain.aborted && !stop.aborted) note("draining: finishing the running jobs and taking no more");
  await Promise.race([closed, outOfPatience(processor), aborted(stop)]);
  processor.handBack();
  await atMost(FAREWELL_MS, closed);
  leaving.abort();
  await atMost(FAREWELL_MS, presence.leave());
  link.close();
  note(`worker stopped after ${counted(processor.jobsDone, "job")}`);
}

/**
 * Runs the jobs of every run on this Redis until told to end, or until no thread works. If Redis is away by then,
 * BullMQ leaves timers behind, so the caller should end the process.
 */
export async function serve(address: Address, options: ServeOptions): Promise<void> {
  const pool = new Pool(options.threads, { note: options.note });
  try {
    // Before Redis hears of this worker, so that it offers only threads that compute.
    await pool.startAll();
    await serveOn(pool, address, options);
    if (pool.failure) throw pool.failure;
  } finally {
    await pool.close();
  }
}
