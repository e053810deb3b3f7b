import { moment } from "../laws/law.js";
import { hasBatches, type MarkovArrivals, markovArrivals } from "../laws/phases/markov-arrivals.js";
import { arrivalsOf } from "../model/arrivals.js";
import type { Model } from "../model/schema.js";
import { movesOf, PhaseWalk } from "../random/phase-walk.js";
import type { Source } from "../random/source.js";
import type { Streams } from "../random/streams.js";
import { type ArrivalClock, clockOf } from "./arrival-clock.js";
import { InnovationSums } from "./innovation-sums.js";
import { Purpose } from "./layout.js";

/** The gap that the engine is waiting out: where the process was before it and is after it, and what it brings. */
export interface Pending {
  before: Position;
  after: Position;
  gap: number;
  size: number;
}

interface Position {
  phase: number;
  clock?: ArrivalClock;
}

/** New gaps that a copy is offered. They are fewer than the engine's tries, so that it always takes the last offer. */
const OFFERS = 6;

/** The process whose gaps cannot be drawn independently, if there is one. Only a run that splits must know a profile's place. */
export function fedProcess(model: Model, splits: boolean): MarkovArrivals | undefined {
  const { markov, interval } = arrivalsOf(model);
  if (markov || !splits || !model.arrivals.profile) return markov;
  return markovArrivals([[[0]], [[1 / moment(interval, 1)]]]);
}

/**
 * Feeds the engine with gaps, in ticks, and batch sizes that depend on a phase. The phase is part of the system, but
 * lives here. So in a run that splits, the engine gets one gap at a time, and the feed is saved and restored with it.
 */
export class ArrivalFeed {
  readonly gaps: Source;
  /** Present if the process has batches of its own. */
  readonly sizes?: Source;
  readonly sums?: InnovationSums;
  /** Sizes that the engine has yet to ask for, block by block. */
  private due: Float64Array[] = [];
  private pending: Pending = { before: { phase: 0 }, after: { phase: 0 }, gap: 0, size: 0 };
  private dueSize = 0;
  private redrawn: { old: Pending; offers: number } | undefined;

  constructor(
    process: MarkovArrivals,
    { arrivals: { profile } }: Model,
    streams: Streams,
    private readonly ticks: number,
    { splits, watched }: { splits: boolean; watched: boolean },
  ) {
    const moves = movesOf(process.bringing);
    if (watched && !splits) this.sums = new InnovationSums(process);
    this.gaps = streams.sourceFrom(Purpose.interval, splits, (stream) => {
      const walk = new PhaseWalk(moves, stream);
      walk.start(process.shares);
      const clock = profile && clockOf(profile, ticks);
      this.due = [];
      this.pending = { ...this.pending, after: { phase: walk.phase, clock } };
      return splits ? (out) => out.fill(this.nextGap(walk)) : (out) => this.fillBlock(out, walk, clock);
    });
    if (hasBatches(process))
      this.sizes = streams.sourceFrom(Purpose.batch, splits, () =>
        splits ? (out) => out.fill(this.dueSize) : (out) => out.set(this.due.shift() ?? []),
      );
  }

  private fillBlock(gaps: Float64Array, walk: PhaseWalk, clock?: ArrivalClock): void {
    const sizes = this.sizes && new Float64Array(gaps.length);
    for (let i = 0; i < gaps.length; i++) {
      const from = walk.phase;
      const gap = walk.next();
      this.sums?.note(i, from, walk.phase, gap, walk.size);
      gaps[i] = clock ? clock.stretch(gap * this.ticks) : gap * this.ticks;
      if (sizes) sizes[i] = walk.size;
    }
    if (sizes) this.due.push(sizes);
  }

  private step(walk: PhaseWalk, before: Position): Pending {
    const clock = before.clock?.copy();
    walk.phase = before.phase;
    const steady = walk.next() * this.ticks;
    return {
      before,
      gap: clock?.stretch(steady) ?? steady,
      after: { phase: walk.phase, clock },
      size: walk.size,
    };
  }

  private nextGap(walk: PhaseWalk): number {
    const { redrawn, pending } = this;
    if (redrawn) this.pending = redrawn.offers++ < OFFERS ? this.step(walk, pending.before) : redrawn.old;
    else {
      // At an arrival the engine draws the next gap, and then the size of the batch that has come.
      this.dueSize = pending.size;
      this.pending = this.step(walk, pending.after);
    }
    return this.pending.gap;
  }

  save(): Pending {
    return this.pending;
  }

  restore(saved: Pending): void {
    this.pending = saved;
  }

  /** Gaps that are drawn within `redraw` start where the pending one did, and the last of them takes its place. */
  redrawing(redraw: () => void): void {
    this.redrawn = { old: this.pending, offers: 0 };
    redraw();
    this.redrawn = undefined;
  }
}
