// The histograms behind quantiles and distributions, and the trace. The host reads and empties the histograms.
import { ATTEMPT_BINS, BINS, Happening, Outcome, Param, Recorded } from "../layout";
import { HISTOGRAMS, RANGES } from "../memory-map";
import { Customer, customers, GONE } from "./customers";
import { drawPoisson, recordInWindow, traceEvent } from "./host";
import { flag, real } from "./params";
import { servers } from "./servers";
import { state } from "./state";

function record(histogram: Recorded, bin: u32, weight: f64): void {
  const range = RANGES + 8 * histogram;
  if (bin - 1 < load<u32>(range)) store<u32>(range, bin - 1);
  if (bin > load<u32>(range, 4)) store<u32>(range, bin, 4);
  const at = HISTOGRAMS + 8 * (BINS * histogram + bin);
  store<f64>(at, load<f64>(at) + weight);
}

/** The exponent and the first 7 mantissa bits of a time as a float32; `edgeOf` in log-bins.ts is the inverse. */
function binOf(time: f64): u32 {
  return (reinterpret<u32>(f32(time)) >> 16) & 0x7fff;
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

export function recordSizes(duration: f64): void {
  record(Recorded.orbitSize, min(state.orbiting, BINS - 1), duration);
  record(Recorded.systemSize, min(state.present, BINS - 1), duration);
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
