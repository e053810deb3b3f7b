import type { Estimate } from "./results.js";

/** The cost of one way of keeping the orbit, at one number of arrivals. */
export interface BenchRow {
  orbit: "heap" | "linear" | "auto";
  engine: string;
  arrivals: number;
  nsPerCustomer: Estimate;
  seconds: number;
  events: number;
  peakOrbit: number;
  memoryBytes: number;
}

/** One model, timed at growing numbers of arrivals. */
export interface BenchRegime {
  name: string;
  description: string;
  rows: BenchRow[];
  /** Of log seconds on log arrivals: 1 is linear, 2 is quadratic. */
  slopes: { orbit: BenchRow["orbit"]; slope: Estimate | null }[];
  /** Orbits that passed the time budget, and the first size that they did not run. */
  dropped: { orbit: BenchRow["orbit"]; fromArrivals: number }[];
}

export interface BenchResults {
  formatVersion: 1;
  version: string;
  machine: { cpu: string; node: string };
  seed: number;
  regimes: BenchRegime[];
  /** Nanoseconds per event at each mean orbit size, and the size from which the heap is the faster. */
  crossover: { heapWinsFrom: number | null; rows: { orbitSize: number; heap: number; linear: number }[] };
}
