import { LIMITS } from "../model/limits.js";
import { createTimers } from "./create-timers.js";
import type { Engine } from "./engine.js";
import { usesOnlyCounts } from "./method.js";
import { MOST_SKIPPED } from "./orbit/retrial-clock.js";
import { overload } from "./overload.js";
import type { Setup } from "./setup.js";
import { Sum, TALLY_LENGTH, type Tally, toModelTime } from "./tally.js";
import { TimeHeap } from "./time-heap.js";
import type { Timers } from "./timers.js";

enum Limit {
  /** Events in one call of `run`. */
  events = 8192,
  /** Stands for no limit on retrials. A replication counts as stuck long before one customer makes this many. */
  tries = 2 ** 30 - 1,
}

export function suitsCountingLoop(setup: Setup): boolean {
  return (
    usesOnlyCounts(setup.model) &&
    (setup.method === "memoryless" || (setup.model.orbit?.persist ?? 1) === 1) &&
    // Who wins a tie matters once customers differ in the retrials they have left.
    !(setup.retrialsTie && setup.limitsRetrials) &&
    // The clock is reset only between calls of `run`.
    setup.meanGap * Limit.events < setup.clockLimit * 2 ** 8
  );
}

/**
 * The event loop for models that need only counts of customers, with its state in locals. It draws the numbers
 * that the general loop would, in the same order, so it follows the same path in about half the time.
 */
export class CountingLoop implements Engine {
  peakOrbit = 0;
  private readonly tally: Tally = new Float64Array(TALLY_LENGTH);
  private now = 0;
  private nextArrival: number;
  /** The earliest end of a service. The others, with several servers, are in `laterEnds`. */
  private nextEnd = Infinity;
  private readonly laterEnds = new TimeHeap();
  /** A timer per customer in orbit, tagged with the retrials it has left. */
  private readonly timers: Timers;
  private nextRetrial = Infinity;
  /** As in MemorylessOrbit, which needs no timers: the rate that `nextRetrial` was drawn for. */
  private weight = 0;
  /** The argument of `bounce`, in a field so that it is not boxed. */
  private horizon = Infinity;
  private serving = 0;
  private queued = 0;
  private orbiting = 0;
  private skipped = 0;
  private eventsAtReset = 0;

  constructor(private readonly setup: Setup) {
    this.timers = createTimers(setup);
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

  readTally(out: Tally): void {
    out.set(this.tally);
    out[Sum.served] = out[Sum.arrivals] - out[Sum.lost] - this.present;
    toModelTime(out, this.setup.ticks);
  }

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
      this.nextRetrial -= now;
      this.laterEnds.shift(now);
      this.timers.shift(now);
    }
    this.run(Math.min(arrivals - this.arrived, Limit.events) | 0);
    if (this.present > LIMITS.customers) throw overload();
    return this.arrived >= arrivals;
  }

  /**
   * Plays the retrials before `horizon` that find no room and have tries left: they change no count. Returns how
   * many were events.
   */
  private bounce(budget: number): number {
    const { timers, horizon, setup } = this;
    const { retrial } = setup.draws;
    const cost = +setup.limitsRetrials;
    const most = setup.method === "skip-ahead" ? MOST_SKIPPED : 0;
    let events = 0;
    let allSkipped = 0;
    do {
      const tries = timers.tags[0];
      let time = timers.times[0] + retrial.next();
      let skipped = 0;
      for (const limit = Math.min(most, tries - 2); time < horizon && skipped < limit; ) {
        if (retrial.index === retrial.block.length) retrial.refill();
        const { block, index: first } = retrial;
        const end = Math.min(block.length, first + limit - skipped);
        let index = first;
        while (time < horizon && index < end) time += block[index++];
        retrial.index = index;
        skipped += index - first;
      }
      timers.replace(time, tries - cost * (1 + skipped));
      allSkipped += skipped;
    } while (++events < budget && timers.times[0] < horizon && timers.tags[0] > 1);
    this.tally[Sum.retrials] += events + allSkipped;
    this.skipped += allSkipped;
    return events;
  }

  // `| 0`, unary plus and the comparisons tell V8 each local's type, so that none is boxed or tested again.
  private run(arrivals: number): void {
    const { tally, laterEnds, timers, setup } = this;
    const { interval, service, retrial, joins, feedsBack, persists, maxRetrials } = setup.draws;
    const servers = setup.servers | 0;
    const places = setup.places | 0;
    const orbitPlaces = setup.orbitPlaces | 0;
    const memoryless = setup.method === "memoryless";
    const allJoin = joins.probability === 1;
    const someReturn = feedsBack.probability > 0;
    const leaving = 1 - persists.probability;
    let serving = this.serving | 0;
    let queued = this.queued | 0;
    let orbiting = this.orbiting | 0;
    let now = +this.now;
    let nextArrival = +this.nextArrival;
    let nextEnd = +this.nextEnd;
    let nextRetrial = +this.nextRetrial;
    let weight = +this.weight;
    let left = arrivals | 0;
    let events = 0;
    let idleArea = 0;
    let serviceArea = 0;
    let orbitArea = 0;
    let blockedOrbitArea = 0;

    while (left > 0 && events < Limit.events) {
      const arrives = nextArrival < nextEnd || (nextArrival === nextEnd && setup.arrivalsFirst);
      const horizon = arrives ? nextArrival : nextEnd;
      const full = serving + queued >= places;
      if (!memoryless && full && nextRetrial < horizon && timers.tags[0] > 1) {
        this.horizon = horizon;
        events += this.bounce(Limit.events - events) | 0;
        nextRetrial = timers.times[0];
        if (events === Limit.events) break;
      }
      events++;

      const retries = nextRetrial < horizon;
      const time = retries ? nextRetrial : horizon;
      const duration = time - now;
      now = time;
      idleArea += duration * (servers - serving);
      serviceArea += duration * serving;
      orbitArea += duration * orbiting;
      if (servers < places) tally[Sum.bufferArea] += duration * queued;
      if (full) blockedOrbitArea += duration * orbiting;
      else if (serving + orbiting === 0) tally[Sum.emptyTime] += duration;

      // Whether a customer now takes a server or a buffer place, and whether one asks to enter the orbit.
      let admitted = !full;
      let toOrbit = false;
      if (retries) {
        if (memoryless) weight = -1;
        else timers.pop();
        orbiting--;
        tally[Sum.retrials]++;
        tally[Sum.stays]++;
        if (full) tally[Sum.lost]++;
      } else if (arrives) {
        left--;
        nextArrival = now + interval.next();
        if (full) {
          tally[Sum.blocked]++;
          if (allJoin || joins.toss()) toOrbit = true;
          else tally[Sum.lost]++;
        }
      } else {
        tally[Sum.completions]++;
        if (someReturn && feedsBack.toss()) toOrbit = true;
        nextEnd = Infinity;
        if (--serving > 0) {
          nextEnd = laterEnds.times[0];
          laterEnds.pop();
        }
        admitted = queued > 0;
        if (admitted) queued--;
      }

      if (toOrbit && orbiting >= orbitPlaces) tally[Sum.lost]++;
      else if (toOrbit) {
        if (++orbiting > this.peakOrbit) this.peakOrbit = orbiting;
        if (!memoryless)
          timers.push(
            now + retrial.next(),
            setup.limitsRetrials ? Math.min(maxRetrials.next(), Limit.tries) | 0 : Limit.tries,
          );
      }
      if (admitted && serving === servers) queued++;
      else if (admitted) {
        const end = now + service.next();
        if (serving++ > 0) laterEnds.push(end < nextEnd ? nextEnd : end, 0);
        if (end < nextEnd) nextEnd = end;
      }

      if (memoryless) {
        const wanted = serving + queued >= places ? orbiting * leaving : orbiting;
        if (wanted !== weight) nextRetrial = wanted > 0 ? now + retrial.next() / wanted : Infinity;
        weight = wanted;
      } else nextRetrial = timers.times[0];
    }

    tally[Sum.time] += now - this.now;
    tally[Sum.idleArea] += idleArea;
    tally[Sum.serviceArea] += serviceArea;
    tally[Sum.orbitArea] += orbitArea;
    tally[Sum.arrivals] += arrivals - left;
    tally[Sum.events] += events;
    if (memoryless) tally[Sum.retrials] += blockedOrbitArea * setup.retrialRate * persists.probability;
    this.now = now;
    this.nextArrival = nextArrival;
    this.nextEnd = nextEnd;
    this.nextRetrial = nextRetrial;
    this.weight = weight;
    this.serving = serving;
    this.queued = queued;
    this.orbiting = orbiting;
  }
}
