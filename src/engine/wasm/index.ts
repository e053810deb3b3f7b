// The engine, in AssemblyScript: one replication at a time, with all its state in this module. machine.ts is its host.
import { attempts } from "./attempts";
import { state } from "./state";

export { sumBlock } from "./block-sums";
export { advanceCounting } from "./counting-loop";
export { advance, start } from "./event-loop";
export { binsOf } from "./histograms";
export { runOn } from "./horizon";
export { level, setBand } from "./levels";
export { runLindley } from "./lindley-loop";
export { recordUnfinished } from "./recorder";
export { redraw } from "./redraw";
export { multiplySlices } from "./slice-products";
export { TALLY } from "./state";

export function present(): i32 {
  return state.present;
}

export function queued(): i32 {
  return state.queued;
}

export function orbiting(): i32 {
  return state.orbiting;
}

export function stale(): i32 {
  return state.staleQueued + state.staleServing;
}

export function staleQueued(): i32 {
  return state.staleQueued;
}

export function recovery(): f64 {
  return state.recovery;
}

/** The address of the attempts' fates by window. */
export function fates(): usize {
  return changetype<usize>(attempts.fates);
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

/** The address at which the heap ends. */
export function heapEnd(): usize {
  const end = heap.alloc(0);
  heap.free(end);
  return end;
}

/** Moves the end of the heap to a `heapEnd` of earlier, or of another instance on this memory. What it holds stays. */
export function setHeapEnd(end: usize): void {
  heap.reset();
  // Every block takes 4 bytes more than it holds.
  heap.alloc(end - heapEnd() - 4);
}
