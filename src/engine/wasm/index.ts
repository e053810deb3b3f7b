// The engine, in AssemblyScript: one replication at a time, with all its state in this module. machine.ts is its host.
import { state } from "./state";

export { advanceCounting } from "./counting-loop";
export { BLOCKS } from "./draws";
export { advance, start } from "./event-loop";
export { ODDS, REALS, WHOLES } from "./params";
export { HISTOGRAMS, RANGES } from "./recorder";
export { TALLY } from "./state";

export function present(): i32 {
  return state.present;
}

export function peakOrbit(): i32 {
  return state.peakOrbit;
}

export function skipped(): f64 {
  return state.skipped;
}

export function ticksPassed(): f64 {
  return state.origin + state.now;
}

/** Bytes that this replication has allocated. */
export function allocated(): f64 {
  return f64(heap.alloc(0) - __heap_base);
}
