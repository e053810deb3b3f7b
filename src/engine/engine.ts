import { TALLY_LENGTH, type Tally } from "./tally.js";

/** The occupied bins of a histogram: each bin's index, then its weight, in rising order of index. */
export type Bins = number[];

/** Customers by log-bin of their time or by their number of attempts, and time by level of a size. */
export type Histograms = Partial<
  Record<"waitTime" | "sojournTime" | "orbitSize" | "systemSize" | "attempts", Bins>
>;

/** One replication in progress. */
export interface Engine {
  readonly arrived: number;
  /** Customers and stale requests in the system. */
  readonly present: number;
  /** Those of them in the buffer and in the orbit. */
  readonly queued: number;
  readonly orbiting: number;
  readonly stale: number;
  /** Two numbers that say most about what lies ahead. In a steady state, no function of them drifts. */
  readonly outlook: [number, number];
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
  /** Brings the setup's sums of draws up to date. */
  sumDraws(): void;
  /** What was recorded since the last call. */
  takeHistograms(): Histograms;
}

const scratch = new Float64Array(TALLY_LENGTH);

/** The tally of everything so far. */
export function tallyOf(engine: Engine): number[] {
  engine.readTally(scratch);
  const tally: number[] = [];
  for (let sum = 0; sum < TALLY_LENGTH; sum++) tally.push(scratch[sum]);
  return tally;
}

/** What running sums have gained. */
export function since(earlier: number[], later: number[]): number[] {
  const gained = later.slice();
  for (let i = 0; i < gained.length; i++) gained[i] -= earlier[i];
  return gained;
}
