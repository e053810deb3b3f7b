import { createTimers } from "../create-timers.js";
import { MOST_SKIPPED } from "../orbit/retrial-clock.js";
import { Sum } from "../tally.js";
import { BUDGET, CountedLoop } from "./counted-loop.js";

/** Stands for no limit. No run lasts long enough for one customer to retry this often. */
const ENDLESS = 2 ** 30 - 1;

/** Any retrial times: a timer per customer in orbit, whose tag is the number of retrials left. */
export class TimerLoop extends CountedLoop {
  private readonly timers = createTimers(this.setup);

  protected shiftOrbit(by: number): void {
    this.timers.shift(by);
  }

  protected run(arrivals: number): void {
    const { tally, laterEnds, timers, setup } = this;
    const { interval, service, retrial, joins, feedsBack, maxRetrials } = setup.draws;
    const { servers, places, orbitPlaces, arrivalsFirst, limitsRetrials } = setup;
    const mostSkipped = setup.method === "skip-ahead" ? MOST_SKIPPED : 0;
    let { serving, queued, orbiting, peakOrbit } = this;
    let now = +this.now;
    let nextArrival = +this.nextArrival;
    let nextEnd = +this.nextEnd;
    let left = arrivals;
    let events = 0;
    let allSkipped = 0;

    while (left > 0 && events < BUDGET) {
      const arrives = nextArrival < nextEnd || (arrivalsFirst && nextArrival === nextEnd);
      const horizon = arrives ? nextArrival : nextEnd;
      const full = serving + queued >= places;

      // Retrials that fail and leave every count as it is.
      while (full && timers.times[0] < horizon && timers.tags[0] > 1 && events < BUDGET) {
        const tries = timers.tags[0];
        const most = limitsRetrials ? Math.min(mostSkipped, tries - 2) : mostSkipped;
        let time = timers.times[0] + retrial.next();
        let skipped = 0;
        for (; skipped < most && time < horizon; skipped++) time += retrial.next();
        timers.replace(time, limitsRetrials ? tries - 1 - skipped : tries);
        allSkipped += skipped;
        events++;
        tally[Sum.retrials]++;
      }
      if (events === BUDGET) break;
      events++;

      const retries = timers.times[0] < horizon;
      const time = retries ? timers.times[0] : horizon;
      const duration = time - now;
      now = time;
      tally[Sum.time] += duration;
      tally[Sum.idleArea] += duration * (servers - serving);
      tally[Sum.serviceArea] += duration * serving;
      tally[Sum.bufferArea] += duration * queued;
      tally[Sum.orbitArea] += duration * orbiting;
      if (serving + orbiting === 0) tally[Sum.emptyTime] += duration;

      let admitted = !full;
      let toOrbit = false;
      if (retries) {
        timers.pop();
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
        else {
          if (++orbiting > peakOrbit) peakOrbit = orbiting;
          timers.push(
            now + retrial.next(),
            limitsRetrials ? Math.min(maxRetrials.next(), ENDLESS) | 0 : ENDLESS,
          );
        }
      }
      if (admitted) {
        if (serving === servers) queued++;
        else {
          const end = now + service.next();
          if (serving++ > 0) laterEnds.push(end < nextEnd ? nextEnd : end, 0);
          if (end < nextEnd) nextEnd = end;
        }
      }
    }

    tally[Sum.arrivals] += arrivals - left;
    tally[Sum.events] += events;
    tally[Sum.retrials] += allSkipped;
    this.skipped += allSkipped;
    this.now = now;
    this.nextArrival = nextArrival;
    this.nextEnd = nextEnd;
    this.serving = serving;
    this.queued = queued;
    this.orbiting = orbiting;
    this.peakOrbit = peakOrbit;
  }
}
