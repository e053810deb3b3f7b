import { LIMITS } from "../model/limits.js";
import { Arrivals } from "./arrivals.js";
import { Field } from "./customers.js";
import { createOrbit } from "./orbit/create-orbit.js";
import type { Orbit } from "./orbit/orbit.js";
import { overload } from "./overload.js";
import { RankedHeap } from "./ranked-heap.js";
import type { Recorder } from "./recorder.js";
import { Ring } from "./ring.js";
import { Servers, Tag } from "./servers.js";
import type { Setup } from "./setup.js";
import type { State } from "./state.js";
import { Sum } from "./tally.js";
import { NOBODY, type Outcome, type Tracer } from "./tracer.js";

/** The rules of the model: a public method for each kind of event. The event loop decides which is next. */
export class Station {
  readonly arrivals: Arrivals;
  readonly servers: Servers;
  readonly orbit: Orbit;
  readonly bufferDeadlines: RankedHeap | undefined;
  readonly orbitDeadlines: RankedHeap | undefined;
  nextPriority: number;
  private readonly buffer: Ring;

  constructor(
    private readonly state: State,
    private readonly setup: Setup,
    /** Told of every customer who leaves. */
    private readonly recorder: Recorder | undefined,
    private readonly tracer: Tracer | undefined,
  ) {
    const { model, draws } = setup;
    this.arrivals = new Arrivals(state, setup);
    this.servers = new Servers(state, setup);
    this.orbit = createOrbit(state, setup, Boolean(recorder ?? tracer), tracer);
    this.buffer = new Ring(state.customers);
    this.bufferDeadlines = model.patience === undefined ? undefined : new RankedHeap(state.customers);
    this.orbitDeadlines = model.orbit?.patience === undefined ? undefined : new RankedHeap(state.customers);
    this.nextPriority = model.priority ? draws.priorityInterval.next() : Infinity;
  }

  /** One new customer makes its first attempt. */
  arrive(): void {
    const { state } = this;
    const customer = state.customers.admit();
    const { records } = state.customers;
    records[customer + Field.number] = ++state.tally[Sum.arrivals];
    records[customer + Field.arrived] = state.now;
    records[customer + Field.waited] = 0;
    let outcome: Outcome;
    if (this.attempt(customer)) outcome = this.accept(customer);
    else {
      state.tally[Sum.blocked]++;
      outcome = this.turnAway(customer);
    }
    this.tracer?.record("arrival", customer, outcome);
  }

  retry(): void {
    const { state, orbit, setup } = this;
    const customer = orbit.caller();
    const { records } = state.customers;
    state.tally[Sum.retrials]++;
    const succeeds = this.attempt(customer);
    let outcome: Outcome = "orbit";
    if (!succeeds && --records[customer + Field.tries] > 0 && setup.draws.persists.toss()) {
      if (setup.backoffLimit > 1)
        records[customer + Field.factor] = Math.min(
          records[customer + Field.factor] * setup.backoffFactor,
          setup.backoffLimit,
        );
      orbit.stay(customer);
    } else {
      orbit.leave(customer);
      this.endStay(customer);
      outcome = succeeds ? this.accept(customer) : this.depart(customer, "lost");
    }
    this.tracer?.record("retrial", customer, outcome);
  }

  /** A service or a repair ends, or a busy server fails. */
  serverEvent(): void {
    const { state, servers, tracer } = this;
    const tag = servers.release();
    if (tag === Tag.repair) tracer?.record("repair", NOBODY, null);
    else if (tag === Tag.priority) tracer?.record("priority-completion", NOBODY, "served");
    else if (tag & Tag.breaks) {
      servers.fail(false);
      const outcome = this.enterOrbit(tag - Tag.breaks);
      tracer?.record("breakdown", tag - Tag.breaks, outcome);
      return;
    } else {
      state.tally[Sum.completions]++;
      const outcome = this.setup.draws.feedsBack.toss() ? this.enterOrbit(tag) : this.depart(tag, "served");
      tracer?.record("completion", tag, outcome);
    }
    if (state.queuedPriority + state.queued > 0) this.serveNext();
  }

  idleFailure(): void {
    this.servers.fail(false);
    this.tracer?.record("breakdown", NOBODY, null);
  }

  priorityArrival(): void {
    const { state } = this;
    state.tally[Sum.priorityArrivals]++;
    this.nextPriority = state.now + this.setup.draws.priorityInterval.next();
    const waits = state.idle === 0;
    if (!waits) this.servers.servePriority();
    else if (++state.queuedPriority > LIMITS.customers) throw overload();
    this.tracer?.record("priority-arrival", NOBODY, waits ? null : "service");
  }

  bufferImpatience(customer: number): void {
    this.leaveBuffer(customer);
    const outcome = this.turnAway(customer);
    this.tracer?.record("impatience", customer, outcome);
  }

  orbitImpatience(customer: number): void {
    this.orbit.expire(customer);
    this.endStay(customer);
    this.depart(customer, "lost");
    this.tracer?.record("impatience", customer, "lost");
  }

  /** Whether an attempt gets a server or a buffer place. One that fails may break the server or collide. */
  private attempt(customer: number): boolean {
    const { state, setup } = this;
    if (state.idle > 0) {
      const { networkBlocks, startFails } = setup.draws;
      return !(networkBlocks.possible || startFails.possible) || this.reachesServer(customer);
    }
    if (!setup.collisions || state.serving === 0) return state.queued < setup.bufferPlaces;
    const interrupted = this.servers.release() & ~Tag.breaks;
    const outcome = this.enterOrbit(interrupted);
    this.tracer?.record("collision", interrupted, outcome);
    return false;
  }

  private reachesServer(customer: number): boolean {
    const { networkBlocks, startFails } = this.setup.draws;
    if (networkBlocks.toss()) this.tracer?.record("network-blocking", customer, null);
    else if (startFails.toss()) {
      this.servers.fail(true);
      this.tracer?.record("start-failure", customer, null);
    } else return true;
    return false;
  }

  private accept(customer: number): Outcome {
    if (this.state.idle === 0) return this.enterBuffer(customer);
    this.servers.serve(customer);
    return "service";
  }

  private turnAway(customer: number): Outcome {
    return this.setup.draws.joins.toss() ? this.enterOrbit(customer) : this.depart(customer, "lost");
  }

  private serveNext(): void {
    if (this.state.queuedPriority > 0) {
      this.state.queuedPriority--;
      this.servers.servePriority();
      this.tracer?.record("priority-start", NOBODY, "service");
      return;
    }
    const customer = this.buffer.first();
    this.leaveBuffer(customer);
    this.servers.serve(customer);
    this.tracer?.record("start", customer, "service");
  }

  private enterBuffer(customer: number): Outcome {
    const { state } = this;
    state.queued++;
    state.customers.records[customer + Field.since] = state.now;
    this.buffer.push(customer);
    this.bufferDeadlines?.push(state.now + this.setup.draws.patience.next(), customer);
    return "buffer";
  }

  private leaveBuffer(customer: number): void {
    this.state.queued--;
    this.buffer.remove(customer);
    this.bufferDeadlines?.cancel(customer);
    this.endWait(customer);
  }

  private enterOrbit(customer: number): Outcome {
    const { state, setup, orbitDeadlines } = this;
    if (state.orbiting >= setup.orbitPlaces) return this.depart(customer, "lost");
    if (++state.orbiting > state.peakOrbit) state.peakOrbit = state.orbiting;
    const { records } = state.customers;
    records[customer + Field.since] = state.now;
    records[customer + Field.tries] = setup.limitsRetrials ? setup.draws.maxRetrials.next() : Infinity;
    records[customer + Field.factor] = 1;
    records[customer + Field.deadline] =
      orbitDeadlines === undefined ? Infinity : state.now + setup.draws.orbitPatience.next();
    orbitDeadlines?.push(records[customer + Field.deadline], customer);
    this.orbit.enter(customer);
    return "orbit";
  }

  private endStay(customer: number): void {
    this.state.orbiting--;
    this.state.tally[Sum.stays]++;
    this.orbitDeadlines?.cancel(customer);
    this.endWait(customer);
  }

  private endWait(customer: number): void {
    const { records } = this.state.customers;
    records[customer + Field.waited] += this.state.now - records[customer + Field.since];
  }

  private depart(customer: number, outcome: "served" | "lost"): Outcome {
    const { state } = this;
    state.tally[outcome === "served" ? Sum.served : Sum.lost]++;
    this.recorder?.customerLeft(state, customer);
    state.customers.release(customer);
    this.arrivals.customerLeft();
    return outcome;
  }

  /** Moves the origin of time forward. */
  shift(by: number): void {
    this.arrivals.shift(by);
    this.servers.shift(by);
    this.orbit.shift(by);
    this.bufferDeadlines?.shift(by);
    this.orbitDeadlines?.shift(by);
    this.nextPriority -= by;
  }
}
