// Who retries, and when: one interface to the three kinds of orbit.
import { Param } from "../../layout";
import { Customer } from "../customers";
import { flag } from "../params";
import { state } from "../state";
import * as timers from "../timers/orbit-timers";
import * as fifo from "./line-orbit";
import { pool } from "./memoryless-orbit";
import * as timed from "./timed-orbit";

export function clear(): void {
  state.nextRetrial = Infinity;
  fifo.clear();
  pool.clear();
  timers.clear();
}

/** A stay begins. */
export function enter(customer: Customer): void {
  if (flag(Param.onlyHeadRetries)) fifo.line.push(customer);
  else if (flag(Param.memoryless)) pool.enter(customer);
  else timed.enter(customer);
}

/** The customer whose retrial is due. */
export function caller(): Customer {
  if (flag(Param.memoryless)) return pool.call(flag(Param.onlyHeadRetries) ? fifo.line.first() : pool.pick());
  return flag(Param.onlyHeadRetries) ? fifo.line.first() : timed.caller();
}

/** The caller failed, and will try again. */
export function stay(customer: Customer): void {
  if (flag(Param.memoryless)) return;
  if (flag(Param.onlyHeadRetries)) fifo.stay(customer);
  else timed.stay(customer);
}

/** A stay ends: the caller's, or that of some customer whose patience has run out. */
export function leave(customer: Customer, isCaller: bool): void {
  if (flag(Param.onlyHeadRetries)) fifo.leave(customer);
  else if (flag(Param.memoryless)) pool.leave(customer);
  else if (isCaller) timed.leave();
}

/** Brings `state.nextRetrial` up to date after an event. */
export function settle(): void {
  if (flag(Param.memoryless))
    pool.settle(flag(Param.onlyHeadRetries) ? min(state.orbiting, 1) : state.orbiting);
  else if (flag(Param.onlyHeadRetries)) fifo.settle();
  else state.nextRetrial = timers.firstTime();
}

/** Gives each customer its part of the retrials that are no events. */
export function shareUnseen(duration: f64): void {
  if (state.unseenRate === 0) return;
  if (flag(Param.onlyHeadRetries)) fifo.line.first().unseen += duration * pool.unseenRate;
  else state.unseenEach += duration * pool.unseenRate;
}

/** Moves the origin of time forward. */
export function shift(by: f64): void {
  state.nextRetrial -= by;
  timers.shift(by);
}
