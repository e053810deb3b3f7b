import { Field } from "./customers.js";
import type { Engine } from "./engine.js";
import type { Recorder } from "./recorder.js";
import type { Setup } from "./setup.js";
import { State } from "./state.js";
import { Station } from "./station.js";
import { Sum, type Tally, toModelTime } from "./tally.js";
import { Tracer } from "./tracer.js";

const EVENTS_PER_CALL = 1 << 14;

/** Kinds of event, in the order in which they happen at one instant under `completions-first`. */
enum Kind {
  stop,
  server,
  idleFailure,
  priorityArrival,
  arrival,
  retrial,
  orbitImpatience,
  bufferImpatience,
}

/** Next-event simulation of any model: finds the next event, integrates the state up to it, and lets it happen. */
export class EventLoop implements Engine {
  readonly tracer: Tracer | undefined;
  private readonly state: State;
  private readonly station: Station;
  private readonly sizes: Recorder | undefined;
  /** Whether the model has events beyond arrivals, retrials and those of servers' timers. */
  private readonly hasRareEvents: boolean;
  /** Customers of the present batch who have yet to make their attempt. */
  private inBatch = 0;
  /** Ticks by which the clock has been set back. */
  private origin = 0;
  private eventsAtReset = 0;

  constructor(
    private readonly setup: Setup,
    recorder?: Recorder,
    traced = false,
  ) {
    const { model } = setup;
    this.state = new State(setup.servers);
    this.tracer = traced ? new Tracer(this.state, setup.ticks) : undefined;
    this.station = new Station(this.state, setup, recorder?.times ? recorder : undefined, this.tracer);
    this.sizes = recorder?.sizes ? recorder : undefined;
    this.hasRareEvents =
      setup.failsWhenIdle ||
      Boolean(model.priority ?? this.station.bufferDeadlines ?? this.station.orbitDeadlines);
    this.settle();
  }

  get arrived(): number {
    return this.state.tally[Sum.arrivals];
  }

  get work(): number {
    return this.state.tally[Sum.events] + this.state.skipped;
  }

  get peakOrbit(): number {
    return this.state.peakOrbit;
  }

  get present(): number {
    const { state } = this;
    return state.serving + state.queued + state.orbiting + state.servingPriority + state.queuedPriority;
  }

  readTally(out: Tally): void {
    out.set(this.state.tally);
    toModelTime(out, this.setup.ticks);
  }

  advance(arrivals: number, stop: number): boolean {
    const { state, station } = this;
    const { tally } = state;
    // Rounded, so that a stop written as a decimal ties with the events that it should.
    const stopTick = stop === Infinity ? stop : Number((stop * this.setup.ticks).toPrecision(15));
    for (let budget = this.tracer ? 64 : EVENTS_PER_CALL; budget > 0; budget--) {
      if (tally[Sum.arrivals] >= arrivals) return true;
      let kind = Kind.arrival;
      if (this.inBatch === 0) {
        state.horizon = stopTick - this.origin;
        kind = this.findNext();
        this.passTime();
        if (kind === Kind.stop) return true;
        if (state.now > this.setup.clockLimit) this.resetClock();
        if (kind === Kind.arrival) this.inBatch = station.arrivals.take();
      }
      if (kind === Kind.arrival) {
        this.inBatch--;
        station.arrive();
      } else if (kind === Kind.retrial) station.retry();
      else if (kind === Kind.server) station.serverEvent();
      else this.rareEvent(kind);
      tally[Sum.events]++;
      this.settle();
    }
    return false;
  }

  /** Sets `state.until` to the next event's time and lowers `state.horizon`, which starts at the stop. */
  private findNext(): number {
    const { state, station } = this;
    const server = station.servers.timers.times[0];
    const arrival = station.arrivals.next;
    let kind =
      arrival < server || (arrival === server && this.setup.arrivalsFirst) ? Kind.arrival : Kind.server;
    const time = kind === Kind.arrival ? arrival : server;
    if (time < state.horizon) state.horizon = time;
    else kind = Kind.stop;
    if (this.hasRareEvents) kind = this.findRare(kind);
    const retrial = state.nextRetrial;
    const retries = retrial < state.horizon || (retrial === state.horizon && kind > Kind.retrial);
    state.until = retries ? retrial : state.horizon;
    return retries ? Kind.retrial : kind;
  }

  private findRare(common: number): number {
    const { state } = this;
    const { servers, nextPriority, orbitDeadlines, bufferDeadlines } = this.station;
    let kind = common;
    let time = state.horizon;
    if (
      nextPriority < time ||
      (nextPriority === time && (kind === Kind.arrival || (kind === Kind.server && this.setup.arrivalsFirst)))
    ) {
      time = nextPriority;
      kind = Kind.priorityArrival;
    }
    if (servers.nextIdleFailure < time) {
      time = servers.nextIdleFailure;
      kind = Kind.idleFailure;
    }
    if (orbitDeadlines !== undefined && orbitDeadlines.times[0] < time) {
      time = orbitDeadlines.times[0];
      kind = Kind.orbitImpatience;
    }
    if (bufferDeadlines !== undefined && bufferDeadlines.times[0] < time) {
      time = bufferDeadlines.times[0];
      kind = Kind.bufferImpatience;
    }
    state.horizon = time;
    return kind;
  }

  private rareEvent(kind: number): void {
    const { station } = this;
    if (kind === Kind.priorityArrival) station.priorityArrival();
    else if (kind === Kind.idleFailure) station.idleFailure();
    else if (kind === Kind.orbitImpatience && station.orbitDeadlines)
      station.orbitImpatience(station.orbitDeadlines.tags[0]);
    else if (station.bufferDeadlines) station.bufferImpatience(station.bufferDeadlines.tags[0]);
  }

  private passTime(): void {
    const { state } = this;
    const { tally } = state;
    const duration = state.until - state.now;
    const { present } = this;
    tally[Sum.time] += duration;
    tally[Sum.idleArea] += duration * state.idle;
    tally[Sum.serviceArea] += duration * state.serving;
    tally[Sum.bufferArea] += duration * state.queued;
    tally[Sum.orbitArea] += duration * state.orbiting;
    tally[Sum.downArea] += duration * state.down;
    tally[Sum.emptyTime] += duration * +(present === 0);
    tally[Sum.retrials] += duration * state.unseenRate;
    if (this.hasRareEvents) {
      tally[Sum.priorityServiceArea] += duration * state.servingPriority;
      tally[Sum.priorityQueueArea] += duration * state.queuedPriority;
    }
    this.sizes?.stateHeld(state, present);
    state.now = state.until;
  }

  /** Brings up to date whatever depends on the state as a whole. */
  private settle(): void {
    const { state, setup, station } = this;
    state.blocked =
      state.idle === 0 && state.queued >= setup.bufferPlaces && !(setup.collisions && state.serving > 0);
    station.orbit.settle();
    if (setup.failsWhenIdle) station.servers.watchIdle();
  }

  /** Makes the present time zero. That touches every timer, so it waits for enough events to pay for it. */
  private resetClock(): void {
    const { state } = this;
    const timers = state.customers.end / Field.count + (this.setup.model.arrivals.sources ?? 0);
    if (state.tally[Sum.events] - this.eventsAtReset < timers / 8) return;
    this.eventsAtReset = state.tally[Sum.events];
    const by = state.now;
    this.station.shift(by);
    state.customers.shift(by);
    state.now = 0;
    state.horizon -= by;
    state.nextRetrial -= by;
    this.origin += by;
    if (this.tracer) this.tracer.origin = this.origin;
  }
}
