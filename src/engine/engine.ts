import type { Tally } from "./tally.js";

/** One replication in progress. */
export interface Engine {
  readonly arrived: number;
  /** Customers in the system. */
  readonly present: number;
  /** Events handled and retrials drawn so far. */
  readonly work: number;
  readonly peakOrbit: number;
  /**
   * Runs until just after the `arrivals`-th arrival of the replication, or until the time `stop`, whose own
   * events are left for later, and returns true. Returns false after a bounded amount of work, to be called again.
   */
  advance(arrivals: number, stop: number): boolean;
  /** Overwrites `out` with the tally of everything so far, in the model's unit of time. */
  readTally(out: Tally): void;
}
