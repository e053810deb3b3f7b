// Next-event simulation of any model: find the next event, integrate the state up to it, and let it happen.
import { LevelKind, Param, Purpose } from "../layout";
import { Sum } from "../tally";
import { arrivals } from "./arrivals";
import { customers } from "./customers";
import { draw, forgetDraws } from "./draws";
import { clearBand, leftBand } from "./levels";
import { buffer, bufferDeadlines, orbitDeadlines } from "./moves";
import * as orbit from "./orbit/orbit";
import { flag, real, whole } from "./params";
import { populate } from "./populate";
import { recordSizes } from "./recorder";
import { servers } from "./servers";
import { add, clearState, state, tally } from "./state";
import {
  arrive,
  bufferImpatience,
  idleFailure,
  orbitImpatience,
  priorityArrival,
  retry,
  serverEvent,
} from "./station";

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

/** Whether the model has events beyond arrivals, retrials and those of servers' timers. */
let hasRareEvents = false;

/** Brings up to date whatever depends on the state as a whole. */
export function settle(): void {
  state.blocked =
    state.idle === 0 &&
    state.queued >= whole(Param.bufferPlaces) &&
    !(flag(Param.collisions) && state.serving > 0);
  orbit.settle();
  if (flag(Param.failsWhenIdle)) servers.watchIdle();
}

/** Starts a replication of the model that the host has written, at time zero. */
export function start(): void {
  heap.reset();
  forgetDraws();
  clearState();
  clearBand();
  customers.clear();
  arrivals.clear();
  servers.clear();
  orbit.clear();
  buffer.clear();
  bufferDeadlines.clear();
  orbitDeadlines.clear();
  hasRareEvents =
    flag(Param.failsWhenIdle) ||
    flag(Param.hasPriority) ||
    flag(Param.hasPatience) ||
    flag(Param.hasOrbitPatience);
  state.nextPriority = flag(Param.hasPriority) ? draw(Purpose.priorityInterval) : Infinity;
  populate();
  settle();
}

/** Lowers the horizon to `time` if that is earlier, and says whether it was. */
function comesFirst(time: f64): bool {
  if (time >= state.horizon) return false;
  state.horizon = time;
  return true;
}

/** The kind of the next event that is not a retrial. Its time is left in `state.horizon`. */
function findNext(stop: f64): Kind {
  const arrives =
    arrivals.next < servers.next || (arrivals.next === servers.next && flag(Param.arrivalsFirst));
  state.horizon = stop - state.origin;
  let kind = arrives ? Kind.arrival : Kind.server;
  if (!comesFirst(arrives ? arrivals.next : servers.next)) kind = Kind.stop;
  if (!hasRareEvents) return kind;
  const yieldsTie = kind === Kind.arrival || (kind === Kind.server && flag(Param.arrivalsFirst));
  if (comesFirst(state.nextPriority) || (state.nextPriority === state.horizon && yieldsTie))
    kind = Kind.priorityArrival;
  if (comesFirst(servers.nextIdleFailure)) kind = Kind.idleFailure;
  if (comesFirst(orbitDeadlines.times[0])) kind = Kind.orbitImpatience;
  if (comesFirst(bufferDeadlines.times[0])) kind = Kind.bufferImpatience;
  return kind;
}

function passTime(until: f64): void {
  const duration = until - state.now;
  state.now = until;
  add(Sum.time, duration);
  add(Sum.idleArea, duration * state.idle);
  add(Sum.serviceArea, duration * state.serving);
  add(Sum.bufferArea, duration * state.queued);
  add(Sum.orbitArea, duration * state.orbiting);
  add(Sum.emptyTime, duration * i32(state.present === 0));
  add(Sum.retrials, duration * state.unseenRate);
  if (state.down + state.servingPriority + state.queuedPriority > 0) {
    add(Sum.downArea, duration * state.down);
    add(Sum.priorityServiceArea, duration * state.servingPriority);
    add(Sum.priorityQueueArea, duration * state.queuedPriority);
  }
  if (flag(Param.recordsSizes)) recordSizes(duration);
}

/** Makes the present time zero. That touches every timer, so it waits for enough events to pay for it. */
export function resetClock(): void {
  const timers = max(customers.count, state.present) + whole(Param.sources) + state.down;
  if (tally(Sum.events) - state.eventsAtReset < timers / 8) return;
  state.eventsAtReset = tally(Sum.events);
  const by = state.now;
  customers.shift(by);
  arrivals.shift(by);
  servers.shift(by);
  orbit.shift(by);
  bufferDeadlines.shift(by);
  orbitDeadlines.shift(by);
  state.nextPriority -= by;
  state.horizon -= by;
  state.origin += by;
  state.now = 0;
}

function rareEvent(kind: Kind): void {
  if (kind === Kind.idleFailure) idleFailure();
  else if (kind === Kind.orbitImpatience) orbitImpatience();
  else if (kind === Kind.bufferImpatience) bufferImpatience();
  else {
    state.nextPriority = state.now + draw(Purpose.priorityInterval);
    priorityArrival();
  }
}

/** As `Engine.advance`, with `stop` in ticks, for at most `budget` events. It also ends when the level leaves its band. */
export function advance(target: f64, stop: f64, budget: i32): bool {
  for (let left = budget; tally(Sum.arrivals) < target; left--) {
    if (left === 0) return false;
    let kind = Kind.arrival;
    if (state.inBatch === 0) {
      kind = findNext(stop);
      const retries =
        state.nextRetrial < state.horizon || (state.nextRetrial === state.horizon && kind > Kind.retrial);
      if (retries) kind = Kind.retrial;
      passTime(retries ? state.nextRetrial : state.horizon);
      if (kind === Kind.stop) return true;
      if (state.now > real(Param.clockLimit)) resetClock();
      if (kind === Kind.arrival) state.inBatch = arrivals.take();
    }
    if (kind === Kind.retrial) retry();
    else if (kind === Kind.server) serverEvent();
    else if (kind !== Kind.arrival) rareEvent(kind);
    else {
      state.inBatch--;
      arrive();
    }
    add(Sum.events, 1);
    settle();
    if (whole(Param.levels) !== LevelKind.none && leftBand()) break;
  }
  return true;
}
