import type { Tally } from "./tally.js";

/** The occupied bins of a histogram: each bin's index, then its weight, in rising order of index. */
export type Bins = number[];

/** Customers by log-bin of their time, and time by level of a size. */
export type Histograms = Partial<Record<"waitTime" | "sojournTime" | "orbitSize" | "systemSize", Bins>>;

/** One replication in progress. */
export interface Engine {
  readonly arrived: number;
  /** Customers in the system. */
  readonly present: number;
  /** Events handled and retrials drawn so far. */
  readonly work: number;
  readonly peakOrbit: number;
  /** Memory taken by the customers and their timers. */
  readonly bytes: number;
  /**
   * Runs until just after the `arrivals`-th arrival of the replication, or until the time `stop`, whose own
   * events are left for later, and returns true. Returns false after a bounded amount of work, to be called again.
   */
  advance(arrivals: number, stop: number): boolean;
  /** Overwrites `out` with the tally of everything so far, in the model's unit of time. */
  readTally(out: Tally): void;
  /** What was recorded since the last call. */
  takeHistograms(): Histograms;
}
