import { setImmediate as nextTurn } from "node:timers/promises";
import { RunError } from "../base/errors.js";
import type { Study } from "../model/study.js";
import type { Results, Settings } from "../results/results.js";
import { engineSettingsSchema } from "../results/settings.js";
import { decode, type JobReport, type Shard, type ShardResult } from "../results/shard.js";
import { ENGINE_VERSION } from "../results/version.js";
import type { ShardLog } from "../store/shard-log.js";
import type { Agenda } from "./agenda.js";
import type { Executor } from "./executor.js";
import { Ledger } from "./ledger.js";
import { Planner } from "./planner.js";

export interface Progress {
  /** From 0 to 1, never falling. Under `precision` it is a guess, as the end is not known in advance. */
  fraction: number;
  pointsDone: number;
  points: number;
}

export interface Supervision {
  log?: ShardLog;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

interface Flight {
  shards: Shard[];
  /** How many points' worth of work the job is, and the share of it that is done. */
  weight: number;
  share: number;
  outcome?: { bytes: Uint8Array } | { error: unknown };
}

export type Timing = NonNullable<Results["timing"]>;

/** Runs the points of an agenda until all are closed. */
export async function workThrough(
  agenda: Agenda,
  settings: Settings,
  executor: Executor,
  { log, signal, onProgress }: Supervision = {},
): Promise<Timing> {
  const started = performance.now();
  const planner = new Planner(agenda, settings, executor);
  const engineSettings = engineSettingsSchema.parse(settings);
  const flights = new Set<Flight>();
  const totals = { customers: 0, events: 0, busySeconds: 0 };
  let fraction = 0;
  let wake = (): void => {};

  function launch(shards: Shard[], seconds: number): void {
    const weight = shards.reduce(
      (sum, { point, range }) => sum + (range?.count ?? 0) / (planner.open.get(point)?.target ?? 1),
      0,
    );
    const flight: Flight = { shards, weight, share: 0 };
    flights.add(flight);
    // The time limit only has to catch a guess that was far too low.
    const job = {
      engineVersion: ENGINE_VERSION,
      settings: engineSettings,
      shards,
      seconds: 2 * seconds + 0.02,
    };
    const update = (change: Partial<Flight>): void => {
      Object.assign(flight, change);
      wake();
    };
    executor
      .run(job, (share) => update({ share }))
      .then(
        (bytes) => update({ outcome: { bytes } }),
        (error) => update({ outcome: { error } }),
      );
  }

  function land({ shards }: Flight, { done, failure }: JobReport): void {
    log?.append(done.map(({ bytes }, i) => ({ point: shards[i].point, bytes })));
    if (failure) {
      const label = agenda.labelOf(shards[done.length].point);
      throw new RunError(label ? `at ${label}: ${failure}` : failure);
    }
    for (const [i, { bytes, seconds }] of done.entries()) {
      const result = decode<ShardResult>(bytes);
      totals.busySeconds += seconds;
      for (const { customers, events } of "replications" in result ? result.replications : []) {
        totals.customers += customers;
        totals.events += events;
      }
      planner.settle(shards[i], { result, seconds, bytes: bytes.length });
    }
    for (const shard of shards.slice(done.length)) planner.settle(shard);
  }

  function progress(): Progress {
    let done = agenda.closed;
    for (const run of planner.open.values()) done += run.sample.count / run.target;
    for (const { weight, share } of flights) done += weight * share;
    const points = agenda.size;
    fraction = agenda.closed === points ? 1 : Math.max(fraction, Math.min(done / points, 0.999));
    return { fraction, pointsDone: agenda.closed, points };
  }

  const onAbort = (): void => wake();
  signal?.addEventListener("abort", onAbort);
  try {
    while (agenda.closed < agenda.size) {
      signal?.throwIfAborted();
      // A second job per thread waits in the executor, so that no thread idles while results are merged here.
      while (flights.size < 2 * executor.threads) {
        const { shards, seconds } = planner.next();
        if (shards.length === 0) break;
        launch(shards, seconds);
      }
      // Yielding between jobs lets the executor hand out waiting ones.
      if (flights.size === 0 || [...flights].some(({ outcome }) => outcome)) await nextTurn();
      else await new Promise<void>((resolve) => (wake = resolve));
      const flight = [...flights].find(({ outcome }) => outcome);
      if (flight?.outcome) {
        flights.delete(flight);
        if ("error" in flight.outcome) throw flight.outcome.error;
        land(flight, decode<JobReport>(flight.outcome.bytes));
      }
      onProgress?.(progress());
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }

  const seconds = (performance.now() - started) / 1000;
  const { customers, events, busySeconds } = totals;
  return {
    seconds,
    workers: executor.threads,
    customers,
    events,
    busyFraction: busySeconds / (seconds * executor.threads),
  };
}

/** Runs every point of a study on an executor. The caller closes the executor and the log. */
export async function coordinate(
  study: Study,
  settings: Settings,
  executor: Executor,
  supervision: Supervision = {},
): Promise<Pick<Results, "timing" | "pilots" | "points">> {
  const { log } = supervision;
  const ledger = new Ledger(study, settings, log && ((point) => log.read(point)));
  const timing = await workThrough(ledger, settings, executor, supervision);
  return { timing, pilots: ledger.sortedPilots(), points: ledger.points };
}
