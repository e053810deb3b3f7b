import type { Settings } from "../results/results.js";
import { MOST_SHARDS, type Shard, type ShardResult } from "../results/shard.js";
import type { Agenda } from "./agenda.js";
import type { Executor } from "./executor.js";
import type { PointRun } from "./point-run.js";

/** Points held in memory at once, and the fewer that may pile up behind an unfinished baseline. */
const MOST_OPEN = 4096;
const MOST_OPEN_BEHIND_BASELINE = 64;
/** Bounds the size of a shard's answer. */
const MOST_REPLICATIONS = 10_000;
/** A job takes no further shard once its answer is about this large. Smaller jobs cost more to hand over. */
const AMPLE_BYTES = 1 << 21;

/**
 * Packs the open points' work into jobs. A job is long enough to hide its overhead, and shorter as the run nears
 * its end so that all threads finish together. The sizes come from timings, and never affect a result.
 */
export class Planner {
  readonly open = new Map<number, PointRun>();
  /** The latest timings, as guesses for points that have none of their own. */
  private preparationSeconds: number | undefined;
  private replicationSeconds: number | undefined;
  private replicationBytes = 0;

  constructor(
    private readonly agenda: Agenda,
    private readonly settings: Settings,
    private readonly executor: Executor,
  ) {}

  private secondsEach(run?: PointRun): number {
    const { horizon, arrivals } = this.settings;
    return (
      run?.secondsEach ??
      this.replicationSeconds ??
      (horizon ? 0.01 : 1e-5 + 1e-7 * (arrivals + (run?.warmup ?? 0)))
    );
  }

  private jobSeconds(): number {
    const { jobSeconds, threads } = this.executor;
    let remaining =
      this.agenda.unopened *
      ((this.preparationSeconds ?? 0) + this.settings.replications * this.secondsEach());
    for (const run of this.open.values()) remaining += run.unstarted * this.secondsEach(run);
    return Math.min(Math.max(remaining / (4 * threads), jobSeconds / 100), jobSeconds);
  }

  /** The open points, oldest first, and then new ones for as long as the caller asks. */
  private *candidates(): Generator<PointRun> {
    yield* this.open.values();
    const { agenda } = this;
    // A resumed run may find thousands of points finished; the count lets signals be heard between them.
    for (let count = 0; count < MOST_OPEN && agenda.unopened > 0; count++) {
      if (this.open.size >= (agenda.awaitsBaseline ? MOST_OPEN_BEHIND_BASELINE : MOST_OPEN)) return;
      const run = agenda.open();
      this.open.set(run.index, run);
      if (run.finished) this.close(run);
      else yield run;
    }
  }

  /** The shards of the next job and the time they should take; none if nothing can start now. */
  next(): { shards: Shard[]; seconds: number } {
    const seconds = this.jobSeconds();
    const shards: Shard[] = [];
    let room = seconds;
    let bytes = 0;
    for (const run of this.candidates()) {
      const each = run.preparation ? this.secondsEach(run) : (this.preparationSeconds ?? Infinity);
      const shard = run.claim(Math.min(Math.max(1, Math.floor(room / each)), MOST_REPLICATIONS));
      if (!shard) continue;
      shards.push(shard);
      room -= each * (shard.range?.count ?? 1);
      bytes += this.replicationBytes * (shard.range?.count ?? 0);
      const isFull = room < each || bytes >= AMPLE_BYTES || shards.length === MOST_SHARDS;
      if (isFull || (run.unstarted > 0 && shard.range)) break;
    }
    return { shards, seconds };
  }

  /** Takes a shard back, with its result, duration and size if the worker got to it. */
  settle(shard: Shard, done?: { result: ShardResult; seconds: number; bytes: number }): void {
    const run = this.open.get(shard.point) as PointRun;
    run.release(shard);
    if (!done) return;
    const { result, seconds, bytes } = done;
    if ("preparation" in result)
      this.preparationSeconds = (seconds + 3 * (this.preparationSeconds ?? seconds)) / 4;
    else {
      this.replicationBytes = bytes / result.replications.length;
      run.secondsEach = seconds / result.replications.length;
      this.replicationSeconds = (run.secondsEach + 3 * (this.replicationSeconds ?? run.secondsEach)) / 4;
    }
    run.accept(result);
    if (run.finished) this.close(run);
  }

  private close(run: PointRun): void {
    const isBaseline = run.index === this.settings.baseline;
    if (this.agenda.awaitsBaseline && !isBaseline) return;
    this.agenda.close(run);
    this.open.delete(run.index);
    if (isBaseline) for (const other of this.open.values()) if (other.finished) this.close(other);
  }
}
