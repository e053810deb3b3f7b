// Copies of a system share its timers, and so would share their next events. Here a timer that has run for some time
// gets a new length: the first of a few draws that is longer than that time, which follows the law of the old length
// given the past. If none is, the old length stays, which follows it too. Timers that are not named here stay shared.
import { Param, Purpose, TimerKind } from "../layout";
import { arrivals, sources } from "./arrivals";
import { customerOf } from "./customers";
import { draw } from "./draws";
import { settle } from "./event-loop";
import { pool } from "./orbit/memoryless-orbit";
import { flag, whole } from "./params";
import { drawTurn, endOfTurn, later, PRIORITY, servedAt, servers, tagOfTurn } from "./servers";
import { state } from "./state";
import { timers } from "./timers/orbit-timers";
import { heapRebuild } from "./timers/time-heap";

const TRIES = 8;

function redrawn(purpose: Purpose, factor: f64, began: f64, end: f64): f64 {
  for (let tries = end > state.now ? TRIES : 0; tries > 0; tries--) {
    const time = began + factor * draw(purpose);
    if (time > state.now) return time;
  }
  return end;
}

function redrawService(index: i32): void {
  const customer = servedAt(later.tags[index]);
  for (let tries = later.times[index] > state.now ? TRIES : 0; tries > 0; tries--) {
    const turn = drawTurn();
    const time = endOfTurn(customer, turn);
    if (time <= state.now) continue;
    later.times[index] = time;
    later.tags[index] = tagOfTurn(customer, turn);
    return;
  }
}

function redrawServices(): void {
  servers.gather();
  for (let i = 0; i < later.size; i++) if (later.tags[i] > PRIORITY) redrawService(i);
  heapRebuild(later);
  servers.takeEarliest();
}

/**
 * A timer past its customer's deadline is not kept, so those that are kept are no fair sample. And a decorrelated
 * delay is no plain draw.
 */
function canRedrawRetrials(): bool {
  return whole(Param.timers) === TimerKind.heap && !flag(Param.hasOrbitPatience) && !flag(Param.decorrelated);
}

function redrawRetrials(): void {
  for (let i = 0; i < timers.size; i++) {
    const customer = customerOf(timers.tags[i]);
    timers.times[i] = redrawn(Purpose.retrial, customer.factor, customer.since, timers.times[i]);
  }
  heapRebuild(timers);
}

function redrawPauses(): void {
  for (let i = 0; i < sources.size; i++) sources.times[i] = state.now + draw(Purpose.interval);
  heapRebuild(sources);
  arrivals.next = sources.times[0];
}

export function redraw(): void {
  if (!flag(Param.sources)) arrivals.next = redrawn(Purpose.interval, 1, arrivals.last, arrivals.next);
  else if (flag(Param.memorylessPauses)) redrawPauses();
  if (state.serving > 0 && servers.timed > 0) redrawServices();
  if (flag(Param.memoryless)) pool.weight = -1;
  else if (canRedrawRetrials()) redrawRetrials();
  settle();
}
