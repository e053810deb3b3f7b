import { Sum } from "../tally.js";
import { BUDGET, CountedLoop } from "./counted-loop.js";

/** Exponential retrials, as in MemorylessOrbit: the orbit is a count and one clock. */
export class MemorylessLoop extends CountedLoop {
  private nextRetrial = Infinity;
  /** The rate that `nextRetrial` was drawn for, in units of one customer's. */
  private weight = 0;

  protected shiftOrbit(by: number): void {
    this.nextRetrial -= by;
  }

  protected run(arrivals: number): void {
    const { tally, laterEnds, setup } = this;
    const { interval, service, retrial, joins, feedsBack, persists } = setup.draws;
    const { servers, places, orbitPlaces, arrivalsFirst } = setup;
    const leaving = 1 - persists.probability;
    let { serving, queued, orbiting, peakOrbit } = this;
    let now = +this.now;
    let nextArrival = +this.nextArrival;
    let nextEnd = +this.nextEnd;
    let nextRetrial = +this.nextRetrial;
    let weight = +this.weight;
    let left = arrivals;
    let events = 0;
    let unseenArea = 0;

    for (; left > 0 && events < BUDGET; events++) {
      const arrives = nextArrival < nextEnd || (arrivalsFirst && nextArrival === nextEnd);
      const horizon = arrives ? nextArrival : nextEnd;
      const retries = nextRetrial < horizon;
      const duration = (retries ? nextRetrial : horizon) - now;
      now = retries ? nextRetrial : horizon;
      const full = serving + queued >= places;
      tally[Sum.time] += duration;
      tally[Sum.idleArea] += duration * (servers - serving);
      tally[Sum.serviceArea] += duration * serving;
      tally[Sum.bufferArea] += duration * queued;
      tally[Sum.orbitArea] += duration * orbiting;
      if (full) unseenArea += duration * orbiting;
      else if (serving + orbiting === 0) tally[Sum.emptyTime] += duration;

      // Whether a customer now takes a server or a buffer place, and whether one asks to enter the orbit.
      let admitted = !full;
      let toOrbit = false;
      if (retries) {
        weight = -1;
        orbiting--;
        tally[Sum.retrials]++;
        tally[Sum.stays]++;
        if (full) tally[Sum.lost]++;
      } else if (arrives) {
        left--;
        nextArrival = now + interval.next();
        if (full) {
          tally[Sum.blocked]++;
          toOrbit = joins.toss();
          if (!toOrbit) tally[Sum.lost]++;
        }
      } else {
        tally[Sum.completions]++;
        toOrbit = feedsBack.toss();
        nextEnd = Infinity;
        if (--serving > 0) {
          nextEnd = laterEnds.times[0];
          laterEnds.pop();
        }
        admitted = queued > 0;
        if (admitted) queued--;
      }

      if (toOrbit) {
        if (orbiting >= orbitPlaces) tally[Sum.lost]++;
        else if (++orbiting > peakOrbit) peakOrbit = orbiting;
      }
      if (admitted) {
        if (serving === servers) queued++;
        else {
          const end = now + service.next();
          if (serving++ > 0) laterEnds.push(end < nextEnd ? nextEnd : end, 0);
          if (end < nextEnd) nextEnd = end;
        }
      }

      const wanted = serving + queued >= places ? orbiting * leaving : orbiting;
      if (wanted !== weight) {
        weight = wanted;
        nextRetrial = weight > 0 ? now + retrial.next() / weight : Infinity;
      }
    }

    tally[Sum.arrivals] += arrivals - left;
    tally[Sum.events] += events;
    tally[Sum.retrials] += unseenArea * setup.retrialRate * persists.probability;
    this.now = now;
    this.nextArrival = nextArrival;
    this.nextEnd = nextEnd;
    this.nextRetrial = nextRetrial;
    this.weight = weight;
    this.serving = serving;
    this.queued = queued;
    this.orbiting = orbiting;
    this.peakOrbit = peakOrbit;
  }
}
