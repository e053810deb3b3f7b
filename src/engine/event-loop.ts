import type { Bins, Engine, Histograms } from "./engine.js";
import { Param, Recorded } from "./layout.js";
import type { Machine } from "./machine.js";
import { SYSTEM } from "./memory-map.js";
import type { Setup } from "./setup.js";
import { Sum, type Tally, toModelTime } from "./tally.js";
import type { Tracer } from "./tracer.js";

/** What to record beyond the tally. */
export interface Recording {
  times?: boolean;
  sizes?: boolean;
  tracer?: Tracer;
  /** Whether the engine will be stopped at fixed times. */
  windows?: boolean;
}

const EVENTS_PER_CALL = 1 << 14;
const TRACED_EVENTS_PER_CALL = 64;

/** Next-event simulation of any model. The loop itself is in wasm/. */
export class EventLoop implements Engine {
  /** Whether the faster counting loop runs. */
  readonly onlyCounts: boolean;

  constructor(
    private readonly setup: Setup,
    private readonly machine: Machine,
    private readonly recording: Recording = {},
  ) {
    const { params } = setup;
    params[Param.recordsTimes] = Number(recording.times ?? false);
    params[Param.recordsSizes] = Number(recording.sizes ?? false);
    params[Param.traced] = Number(recording.tracer !== undefined);
    this.onlyCounts =
      setup.countable && !(recording.times || recording.sizes || recording.tracer || recording.windows);
    params[Param.onlyCounts] = Number(this.onlyCounts);
    machine.start(setup, recording.tracer);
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
    if (this.onlyCounts) return this.machine.exports.advanceCounting(arrivals, EVENTS_PER_CALL) !== 0;
    // Rounded, so that a stop written as a decimal ties with the events that it should.
    const stopTick = stop === Infinity ? stop : Number((stop * this.setup.ticks).toPrecision(15));
    return (
      this.machine.exports.advance(
        arrivals,
        stopTick,
        this.recording.tracer ? TRACED_EVENTS_PER_CALL : EVENTS_PER_CALL,
      ) !== 0
    );
  }

  readTally(out: Tally): void {
    out.set(this.machine.views.tally);
    toModelTime(out, this.setup.ticks);
  }

  sumDraws(): void {
    this.machine.sumDraws();
  }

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
      }),
    };
  }
}
