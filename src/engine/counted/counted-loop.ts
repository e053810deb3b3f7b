import { LIMITS } from "../../model/limits.js";
import type { Engine } from "../engine.js";
import { overload } from "../overload.js";
import type { Setup } from "../setup.js";
import { Sum, TALLY_LENGTH, type Tally, toModelTime } from "../tally.js";
import { TimeHeap } from "../time-heap.js";

/** Events in one call of `run`. */
export const BUDGET = 8192;

/** Whether a model needs only counts of customers: servers, a buffer, `join`, `capacity`, feedback, and a simple limit on retrials. */
export function isCounted(setup: Setup): boolean {
  const { arrivals, orbit, ...model } = setup.model;
  const features = [
    arrivals.batch,
    arrivals.sources,
    arrivals.profile,
    orbit?.backoff,
    orbit?.patience,
    model.secondService,
    model.patience,
    model.startFailure,
    model.breakdowns,
    model.priority,
  ];
  return (
    features.every((feature) => feature === undefined) &&
    model.networkBlocking === 0 &&
    !model.collisions &&
    (orbit?.policy ?? "each") === "each" &&
    (setup.method === "memoryless" || (orbit?.persist ?? 1) === 1) &&
    // Who wins a tie matters once customers differ in the retrials they have left.
    !(setup.retrialsTie && setup.limitsRetrials) &&
    // The clock is reset only between calls of `run`.
    setup.meanGap * BUDGET < setup.clockLimit * 2 ** 8
  );
}

/**
 * The frame of the two loops that keep counts in place of customers, with their state in locals. Each draws the
 * numbers that the general event loop would, in the same order, so it follows the same path, only faster.
 */
export abstract class CountedLoop implements Engine {
  peakOrbit = 0;
  protected readonly tally: Tally = new Float64Array(TALLY_LENGTH);
  protected now = 0;
  protected nextArrival: number;
  /** The earliest end of a service. The others, with several servers, are in `laterEnds`. */
  protected nextEnd = Infinity;
  protected readonly laterEnds = new TimeHeap();
  protected serving = 0;
  protected queued = 0;
  protected orbiting = 0;
  protected skipped = 0;
  private eventsAtReset = 0;

  constructor(protected readonly setup: Setup) {
    this.nextArrival = setup.draws.interval.next();
  }

  get arrived(): number {
    return this.tally[Sum.arrivals];
  }

  get present(): number {
    return this.serving + this.queued + this.orbiting;
  }

  get work(): number {
    return this.tally[Sum.events] + this.skipped;
  }

  /** Runs until `arrivals` more have come, or for BUDGET events. */
  protected abstract run(arrivals: number): void;
  protected abstract shiftOrbit(by: number): void;

  advance(arrivals: number): boolean {
    const { now, tally } = this;
    if (
      now > this.setup.clockLimit &&
      tally[Sum.events] - this.eventsAtReset >= (this.serving + this.orbiting) / 8
    ) {
      this.eventsAtReset = tally[Sum.events];
      this.now = 0;
      this.nextArrival -= now;
      this.nextEnd -= now;
      this.laterEnds.shift(now);
      this.shiftOrbit(now);
    }
    this.run(Math.min(arrivals - this.arrived, BUDGET) | 0);
    if (this.present > LIMITS.customers) throw overload();
    return this.arrived >= arrivals;
  }

  readTally(out: Tally): void {
    out.set(this.tally);
    out[Sum.served] = out[Sum.arrivals] - out[Sum.lost] - this.present;
    toModelTime(out, this.setup.ticks);
  }
}
