// The histograms behind quantiles and distributions, and the trace. The host reads and empties the histograms.
import { BINS, Happening, Outcome, Param, Recorded } from "../layout";
import { Customer } from "./customers";
import { traceEvent } from "./host";
import { flag, real } from "./params";
import { state } from "./state";

export const HISTOGRAMS: usize = memory.data(4 * 8 * BINS, 8);
/** For each histogram, the lowest bin in use less one, and the highest. Bin 0 may lie far from the rest, so it does not count. */
export const RANGES: usize = memory.data(4 * 8, 4);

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

export function recordTimes(customer: Customer): void {
  record(Recorded.waitTime, binOf(customer.waited / real(Param.ticks)), 1);
  record(Recorded.sojournTime, binOf((state.now - customer.arrived) / real(Param.ticks)), 1);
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
