// The histograms behind quantiles and distributions, and the trace. The host reads and empties the histograms.
import { BINS, Happening, Outcome, Param, Recorded } from "../layout";
import { HISTOGRAMS, RANGES } from "../memory-map";
import { Customer, customers } from "./customers";
import { traceEvent } from "./host";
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
  record(Recorded.waitTime, binOf(waited / real(Param.ticks)), 1);
  record(Recorded.sojournTime, binOf((state.now - customer.arrived) / real(Param.ticks)), 1);
}

/** The `arrived` of a record that is free. */
const GONE: f64 = Infinity;

export function recordDeparture(customer: Customer): void {
  recordTimes(customer, customer.waited);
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
