// Next-event simulation of any model: find the next event, integrate the state up to it, and let it happen.

import { LevelKind, Param, Purpose } from "../layout";
import { Sum } from "../tally";
import { arrivals } from "./arrivals";
import { attempts, timeouts } from "./attempts";
import { budget as tokens } from "./budget";
import { customers } from "./customers";
import { draw, forgetDraws } from "./draws";
import { entryTimes } from "./entry-times";
import { clearSizes, recordSizes } from "./histograms";
import { watchRecovery } from "./horizon";
import { clearBand, leftBand } from "./levels";
import { buffer, bufferDeadlines, orbitDeadlines } from "./moves";
import * as orbit from "./orbit/orbit";
import { flag, real, whole } from "./params";
import { populate } from "./populate";
import { changeShift, idleFailure, serverEvent } from "./server-events";
import { servers } from "./servers";
import { add, clearState, state, tally } from "./state";
import { arrive, bufferImpatience, orbitImpatience, priorityArrival, retry, timeOut } from "./station";
import { timetable } from "./timetable";

/** Kinds of event, in the order in which they happen at one instant under `completions-first`. */
enum Kind {
  stop,
  shift,
  server,
  idleFailure,
  priorityArrival,
  arrival,
  retrial,
  orbitImpatience,
  bufferImpatience,
  timeout,
}

/** Brings up to date whatever depends on the state as a whole. */
export function settle(): void {
  state.blocked =
    state.queued >= whole(Param.bufferPlaces) &&
    state.idle <= 0 &&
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
  clearSizes();
  customers.clear();
  arrivals.clear();
  timetable.clear();
  servers.clear();
  attempts.clear();
  tokens.clear();
  entryTimes.clear();
  orbit.clear();
  buffer.clear();
  bufferDeadlines.clear();
  orbitDeadlines.clear();
  state.nextPriority = flag(Param.hasPriority) ? draw(Purpose.priorityInterval) : Infinity;
  populate();
  settle();
}

/** Looks at the state that has held from `from` until now. */
function observe(from: f64): void {
  watchRecovery(from);
  if (!flag(Param.recordsSizes)) return;
  recordSizes(state.now - from);
  orbit.shareUnseen(state.now - from);
}

function passTime(until: f64): void {
  const from = state.now;
  const duration = until - from;
  state.now = until;
  add(Sum.time, duration);
  add(Sum.idleArea, duration * max(state.idle, 0));
  add(Sum.serviceArea, duration * state.serving);
  add(Sum.bufferArea, duration * state.queued);
  add(Sum.orbitArea, duration * state.orbiting);
  add(Sum.emptyTime, duration * i32(state.present === 0));
  if (flag(Param.memoryless)) {
    add(Sum.retrials, duration * state.unseenRate);
    add(Sum.delayed, duration * state.unseenRate);
  }
  if (flag(Param.hasTimeout)) {
    add(Sum.staleBufferArea, duration * state.staleQueued);
    add(Sum.staleServiceArea, duration * state.staleServing);
  }
  if (state.down + state.servingPriority + state.queuedPriority > 0) {
    add(Sum.downArea, duration * state.down);
    add(Sum.priorityServiceArea, duration * state.servingPriority);
    add(Sum.priorityQueueArea, duration * state.queuedPriority);
  }
  if (flag(Param.observed)) observe(from);
}

/** Lets time pass up to the next event, and returns its kind. */
function reachNext(stop: f64): Kind {
  const arrives = flag(Param.arrivalsFirst) ? arrivals.next <= servers.next : arrivals.next < servers.next;
  let kind = arrives ? Kind.arrival : Kind.server;
  let time = arrives ? arrivals.next : servers.next;
  if (time >= stop - state.origin) {
    kind = Kind.stop;
    time = stop - state.origin;
  }
  if (flag(Param.hasPriority) && state.nextPriority <= time) {
    const yieldsTie = kind === Kind.arrival || (kind === Kind.server && flag(Param.arrivalsFirst));
    if (state.nextPriority < time || yieldsTie) kind = Kind.priorityArrival;
    time = state.nextPriority;
  }
  if (flag(Param.failsWhenIdle) && servers.nextIdleFailure < time) {
    kind = Kind.idleFailure;
    time = servers.nextIdleFailure;
  }
  if (flag(Param.hasOrbitPatience) && orbitDeadlines.next < time) {
    kind = Kind.orbitImpatience;
    time = orbitDeadlines.next;
  }
  if (flag(Param.hasPatience) && bufferDeadlines.next < time) {
    kind = Kind.bufferImpatience;
    time = bufferDeadlines.next;
  }
  if (flag(Param.hasTimeout) && timeouts.next < time) {
    kind = Kind.timeout;
    time = timeouts.next;
  }
  if (flag(Param.shifts) && timetable.nextShift <= time) {
    if (timetable.nextShift < time || kind !== Kind.stop) kind = Kind.shift;
    time = timetable.nextShift;
  }
  state.horizon = time;
  if (state.nextRetrial <= time) {
    if (state.nextRetrial < time || kind > Kind.retrial) kind = Kind.retrial;
    time = state.nextRetrial;
  }
  passTime(time);
  return kind;
}

/** Moves the origin of time to the present. That touches every timer, so it waits for enough events to pay for it. */
export function resetClock(): void {
  const timers = max(customers.count, state.present) + whole(Param.sources) + state.down;
  if (tally(Sum.events) - state.eventsAtReset < timers / 8) return;
  state.eventsAtReset = tally(Sum.events);
  // A timetable counts from the origin, so that must stay whole for its times to tie with others.
  const staysWhole = (flag(Param.shifts) || flag(Param.serviceProfile)) && state.now >= 1;
  const by = staysWhole ? floor(state.now) : state.now;
  customers.shift(by);
  arrivals.shift(by);
  servers.shift(by);
  orbit.shift(by);
  bufferDeadlines.shift(by);
  orbitDeadlines.shift(by);
  timeouts.shift(by);
  entryTimes.shift(by);
  timetable.nextShift -= by;
  state.nextPriority -= by;
  state.horizon -= by;
  state.origin += by;
  state.now -= by;
}

/** The flags let a variant drop the rules that its models lack. */
function rareEvent(kind: Kind): void {
  if (flag(Param.failsWhenIdle) && kind === Kind.idleFailure) idleFailure();
  else if (flag(Param.hasOrbitPatience) && kind === Kind.orbitImpatience) orbitImpatience();
  else if (flag(Param.hasPatience) && kind === Kind.bufferImpatience) bufferImpatience();
  else if (flag(Param.hasTimeout) && kind === Kind.timeout) timeOut();
  else if (flag(Param.shifts) && kind === Kind.shift) changeShift();
  else if (flag(Param.hasPriority)) {
    state.nextPriority = state.now + draw(Purpose.priorityInterval);
    priorityArrival();
  }
}

/** As `Engine.advance`, with `stop` in ticks and at the end of a window, for at most `budget` events. It also ends when the level leaves its band. */
export function advance(target: f64, stop: f64, budget: i32): bool {
  for (let left = budget; tally(Sum.arrivals) < target; left--) {
    if (left === 0) return false;
    let kind = Kind.arrival;
    if (!flag(Param.batches) || state.inBatch === 0) {
      kind = reachNext(stop);
      if (kind === Kind.stop) {
        state.window = min(state.window + 1, whole(Param.windows));
        return true;
      }
      if (state.now > real(Param.clockLimit)) resetClock();
      if (kind === Kind.arrival) state.inBatch = arrivals.take();
    }
    if (kind === Kind.retrial) retry();
    else if (kind === Kind.server) serverEvent();
    else if (kind !== Kind.arrival) rareEvent(kind);
    else {
      if (flag(Param.batches)) state.inBatch--;
      arrive();
    }
    add(Sum.events, 1);
    settle();
    if (whole(Param.levels) !== LevelKind.none && leftBand()) break;
  }
  return true;
}
