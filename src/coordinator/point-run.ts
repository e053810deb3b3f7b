import type { Replication } from "../engine/replicate.js";
import type { Model } from "../model/schema.js";
import type { Settings } from "../results/results.js";
import type { Preparation, Shard, ShardResult } from "../results/shard.js";
import { Sample } from "../stats/sample.js";
import { analyse } from "./analyse.js";
import type { Analysis, Data } from "./analysis.js";
import { firstAnalysis } from "./first-analysis.js";
import { nextTarget } from "./precision.js";
import { startOf } from "./prepare.js";

/**
 * One point on its way: hands out shards, takes their results in any order, and merges them in the order of
 * the replications. It decides to go on only at counts that the merged data fix, so never by who finished first.
 */
export class PointRun implements Data {
  preparation: Preparation | undefined;
  readonly sample: Sample;
  /** Replications wanted, as far as is known. */
  target: number;
  finished = false;
  /** What a replication took when last measured. */
  secondsEach: number | undefined;
  private preparing = false;
  /** Replications that are done but not yet merged, and those being run. */
  private readonly waiting = new Map<number, Replication>();
  private readonly running = new Set<number>();
  /** No replication before this one is free to hand out. */
  private cursor = 0;
  private cached: { count: number; analysis: Analysis } | undefined;

  constructor(
    readonly index: number,
    readonly model: Model,
    readonly settings: Settings,
  ) {
    this.target = settings.replications;
    this.sample = new Sample(settings.horizon ? "windows" : this.target === 1 ? "batches" : "replications");
  }

  get warmup(): number {
    return startOf(this.settings, this.preparation?.warmUp).warmup;
  }

  /** Replications up to the target that nobody has begun. */
  get unstarted(): number {
    return Math.max(0, this.target - this.sample.count - this.waiting.size - this.running.size);
  }

  /** The next shard, of at most `most` replications; undefined if there is none for now. */
  claim(most: number): Shard | undefined {
    const { index: point, model } = this;
    if (!this.preparation) {
      if (this.preparing) return undefined;
      this.preparing = true;
      return { point, model };
    }
    const taken = (replication: number): boolean =>
      replication < this.sample.count || this.waiting.has(replication) || this.running.has(replication);
    while (this.cursor < this.target && taken(this.cursor)) this.cursor++;
    const first = this.cursor;
    while (this.cursor < Math.min(this.target, first + most) && !taken(this.cursor))
      this.running.add(this.cursor++);
    if (this.cursor === first) return undefined;
    return {
      point,
      model,
      range: {
        first,
        count: this.cursor - first,
        ...startOf(this.settings, this.preparation.warmUp),
        ...(this.preparation.levels && { levels: this.preparation.levels }),
        keepBatches: this.sample.kind === "batches",
      },
    };
  }

  /** A shard is no longer running. What it did not deliver can be claimed again. */
  release({ range }: Shard): void {
    if (!range) this.preparing = false;
    else {
      for (let i = 0; i < range.count; i++) this.running.delete(range.first + i);
      this.cursor = Math.min(this.cursor, range.first);
    }
  }

  /** A lone replication needs its batches, and one of several needs controls that span all of it. */
  private suits({ parts, controls }: Replication): boolean {
    if (this.sample.kind === "batches") return parts !== undefined;
    return this.sample.kind === "windows" || !(parts && controls);
  }

  /** Takes a result, new or stored. One that is already known counts once. */
  accept(result: ShardResult): void {
    if ("preparation" in result) this.preparation ??= result.preparation;
    else
      for (const [i, replication] of result.replications.entries()) this.take(result.first + i, replication);
    this.merge();
  }

  private take(number: number, replication: Replication): void {
    if (!this.suits(replication) || number < this.sample.count) return;
    // Most come in order. Passing those through `waiting` would leave a sweep much long-lived garbage.
    if (number === this.sample.count && this.isMerging) this.add(replication);
    else this.waiting.set(number, replication);
  }

  /** Asks for more replications of a point, finished or not. */
  extend(target: number): void {
    if (target <= this.target) return;
    this.target = target;
    this.finished = false;
    this.merge();
  }

  private get isMerging(): boolean {
    return this.preparation !== undefined && !this.finished;
  }

  private merge(): void {
    while (this.isMerging) {
      const next = this.waiting.get(this.sample.count);
      if (!next) return;
      this.add(next);
    }
  }

  private add(next: Replication): void {
    this.waiting.delete(this.sample.count);
    this.sample.add(next);
    if (this.sample.count < this.target) return;
    if (this.settings.precision.length > 0)
      this.target = nextTarget(this.target, this.analysis, this.settings);
    this.finished = this.sample.count === this.target;
  }

  /**
   * Lets go of the data once they are summarised. A run has aged by then, and until the next full collection V8 would
   * keep, and copy, all that it points to.
   */
  discard(): void {
    this.cached = undefined;
    this.sample.units.length = 0;
    this.sample.folds = undefined;
  }

  /** Of the replications merged so far. */
  get analysis(): Analysis {
    const { count } = this.sample;
    if (this.cached?.count !== count)
      this.cached = {
        count,
        analysis: this.settings.controls === undefined ? firstAnalysis(this) : analyse(this),
      };
    return this.cached.analysis;
  }
}
