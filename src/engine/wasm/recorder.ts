// What is noted of each customer: times and attempts for the histograms, and events for the trace.
import { ATTEMPT_BINS, Happening, Outcome, Param, Recorded, TIME_BINS } from "../layout";
import { Customer, customers, GONE } from "./customers";
import { record } from "./histograms";
import { drawPoisson, recordInWindow, traceEvent } from "./host";
import { flag, real } from "./params";
import { servers } from "./servers";
import { state } from "./state";

/** The exponent and the first 7 mantissa bits of a time as a float32; `edgeOf` in log-bins.ts is the inverse. */
function binOf(time: f64): u32 {
  return (reinterpret<u32>(f32(time)) >> 16) & (TIME_BINS - 1);
}

function recordTimes(customer: Customer, waited: f64): void {
  const waitBin = binOf(waited / real(Param.ticks));
  const sojournBin = binOf((state.now - customer.arrived) / real(Param.ticks));
  record(Recorded.waitTime, waitBin, 1);
  record(Recorded.sojournTime, sojournBin, 1);
  if (flag(Param.windows)) recordInWindow(customer.firstWindow, waitBin, sojournBin);
}

/** Given the path of the system, the retrials that were no events are a Poisson number. */
function recordAttempts(customer: Customer): void {
  const unseen = customer.unseen > 0 ? drawPoisson(min<f64>(customer.unseen, 2 * ATTEMPT_BINS)) : 0;
  record(Recorded.attempts, u32(min<f64>(customer.attempts + unseen, ATTEMPT_BINS - 1)), 1);
}

export function recordDeparture(customer: Customer): void {
  if (flag(Param.recordsTimes)) recordTimes(customer, customer.waited);
  if (flag(Param.recordsSizes)) recordAttempts(customer);
  customer.arrived = GONE;
}

/** Records the times so far of every customer who is present. */
export function recordUnfinished(): void {
  servers.endWaits();
  for (let index = 0; index < customers.count; index++) {
    const customer = customers.at(index);
    if (customer.arrived !== GONE) recordTimes(customer, customer.waited + state.now - customer.since);
  }
}

function report(event: Happening, serial: f64, outcome: Outcome): void {
  const busy = state.serving + state.servingPriority;
  traceEvent(
    state.origin + state.now,
    event,
    serial,
    outcome,
    busy,
    state.down,
    state.queued,
    state.orbiting,
    state.queuedPriority,
  );
}

export function traceCustomer(event: Happening, customer: Customer, outcome: Outcome): void {
  if (flag(Param.traced)) report(event, customer.serial, outcome);
}

export function traceOther(event: Happening, outcome: Outcome): void {
  if (flag(Param.traced)) report(event, 0, outcome);
}
