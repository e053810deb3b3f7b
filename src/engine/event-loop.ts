import { LIMITS } from "../base/limits.js";
import { roundedTo } from "../base/rounding.js";
import type { Bins, Engine, Histograms } from "./engine.js";
import { Param, Recorded, UNBOUNDED } from "./layout.js";
import type { Machine } from "./machine.js";
import { SYSTEM } from "./memory-map.js";
import type { Setup } from "./setup.js";
import { FATES, Sum, type Tally, toModelTime } from "./tally.js";
import { inTicks } from "./time-scale.js";
import type { Tracer } from "./tracer.js";
import { WindowTimes } from "./window-times.js";

/** What to record beyond the tally. */
export interface Recording {
  times?: boolean;
  sizes?: boolean;
  tracer?: Tracer;
  /** At how many fixed times the engine will be stopped. */
  windows?: number;
  /** Watches for the first instant from a time on at which at most so many are present. */
  recovery?: { from: number; size: number };
}

const EVENTS_PER_CALL = 1 << 14;
const TRACED_EVENTS_PER_CALL = 64;
/** Past the horizon a run may do so many times its work, or this much if that is more. */
const [RUN_ON_FACTOR, LEAST_RUN_ON] = [10, 100_000];

/** Next-event simulation of any model. The loop itself is in wasm/. */
export class EventLoop implements Engine {
  /** Whether the faster counting loop runs. */
  readonly onlyCounts: boolean;
  /** Kept where times are recorded in a run with windows. */
  readonly windowTimes: WindowTimes | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly machine: Machine,
    private readonly recording: Recording = {},
  ) {
    const { params } = setup;
    const { times = false, sizes = false, tracer, windows = 0, recovery } = recording;
    params[Param.recordsTimes] = Number(times);
    params[Param.recordsSizes] = Number(sizes);
    params[Param.traced] = Number(tracer !== undefined);
    params[Param.windows] = windows;
    params[Param.detailed] = Number(setup.isDetailed || sizes || windows > 0);
    params[Param.observed] = Number(sizes || recovery !== undefined);
    params[Param.recoveryFrom] = inTicks(recovery?.from ?? 0, setup.ticks);
    params[Param.recoverySize] = Math.min(recovery?.size ?? -1, UNBOUNDED);
    this.onlyCounts = setup.countable && !(times || sizes || tracer || windows);
    params[Param.onlyCounts] = Number(this.onlyCounts);
    if (times && windows) this.windowTimes = new WindowTimes(windows);
    machine.start(setup, tracer, this.windowTimes);
  }

  get arrived(): number {
    return this.machine.views.tally[Sum.arrivals];
  }

  get present(): number {
    return this.machine.exports.present();
  }

  get queued(): number {
    return this.machine.exports.queued();
  }

  get orbiting(): number {
    return this.machine.exports.orbiting();
  }

  get stale(): number {
    return this.machine.exports.stale();
  }

  get staleQueued(): number {
    return this.machine.exports.staleQueued();
  }

  /** The time that recovery has taken; null until it has come. */
  get recovery(): number | null {
    const ticks = this.machine.exports.recovery();
    return ticks < 0 ? null : ticks / this.setup.ticks;
  }

  get outlook(): [number, number] {
    return [this.present, this.orbiting];
  }

  get work(): number {
    return this.machine.views.tally[Sum.events] + this.machine.exports.skipped();
  }

  get peakOrbit(): number {
    return this.machine.exports.peakOrbit();
  }

  get bytes(): number {
    return this.machine.exports.heapEnd() - SYSTEM;
  }

  get time(): number {
    return this.machine.exports.ticksPassed() / this.setup.ticks;
  }

  advance(arrivals: number, stop: number): boolean {
    this.machine.tune();
    if (this.onlyCounts) return this.machine.exports.advanceCounting(arrivals, EVENTS_PER_CALL) !== 0;
    // Rounded, so that a stop written as a decimal ties with the events that it should.
    const stopTick = stop === Infinity ? stop : roundedTo(stop * this.setup.ticks, 15);
    return (
      this.machine.exports.advance(
        arrivals,
        stopTick,
        this.recording.tracer ? TRACED_EVENTS_PER_CALL : EVENTS_PER_CALL,
      ) !== 0
    );
  }

  /** Goes on past the horizon until the attempts made before it have met their fates. Returns how many never did. */
  runOn(onPause: () => void): number {
    const mostWork = this.work + Math.max(RUN_ON_FACTOR * this.work, LEAST_RUN_ON);
    for (;;) {
      const undecided = this.machine.exports.runOn(EVENTS_PER_CALL);
      const isFull = this.present + 2 * EVENTS_PER_CALL > LIMITS.customers;
      if (undecided === 0 || this.work > mostWork || isFull) return undecided;
      onPause();
    }
  }

  /** Overwrites the fates in a window's tally with those of the attempts that were made in it. */
  creditFates(window: number, tally: number[]): void {
    const first = this.machine.exports.fates() / 8 + FATES * window;
    for (let fate = 0; fate < FATES; fate++)
      tally[Sum.answered + fate] = this.machine.views.doubles[first + fate];
    tally[Sum.answerWait] /= this.setup.ticks;
  }

  readTally(out: Tally): void {
    out.set(this.machine.views.tally);
    toModelTime(out, this.setup.ticks);
  }

  sumDraws(): void {
    this.machine.blocks.sumUsed();
  }

  /** The times so far of those who are present, once the other histograms have been taken. */
  takeUnfinished(): Histograms {
    if (this.recording.times) this.machine.exports.recordUnfinished();
    return this.takeHistograms();
  }

  takeHistograms(): Histograms {
    const take = (histogram: Recorded): Bins => this.machine.takeBins(histogram);
    return {
      ...(this.recording.times && {
        waitTime: take(Recorded.waitTime),
        sojournTime: take(Recorded.sojournTime),
      }),
      ...(this.recording.sizes && {
        orbitSize: take(Recorded.orbitSize),
        systemSize: take(Recorded.systemSize),
        attempts: take(Recorded.attempts),
      }),
    };
  }
}
