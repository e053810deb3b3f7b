/** The exports of wasm/index.ts. */
export interface Exports {
  /** An address. */
  TALLY: WebAssembly.Global;
  start(): void;
  advance(arrivals: number, stop: number, budget: number): number;
  advanceCounting(arrivals: number, budget: number): number;
  present(): number;
  queued(): number;
  orbiting(): number;
  stale(): number;
  staleQueued(): number;
  recovery(): number;
  fates(): number;
  runOn(budget: number): number;
  peakOrbit(): number;
  skipped(): number;
  ticksPassed(): number;
  binsOf(histogram: number): number;
  recordUnfinished(): void;
  level(): number;
  setBand(low: number, high: number): void;
  redraw(): void;
  heapEnd(): number;
  setHeapEnd(end: number): void;
  sumBlock(
    values: number,
    marks: number,
    count: number,
    mean: number,
    scale: number,
    odds: number,
    meanService: number,
  ): void;
  multiplySlices(slices: number, controls: number): number;
  runLindley(from: number, to: number, backlog: number): void;
}
