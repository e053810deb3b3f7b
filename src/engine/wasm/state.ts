import { Sum, TALLY_LENGTH } from "../tally";

/** What the parts of the engine share during one replication. Times are in ticks from a moving origin. */
@unmanaged
class State {
  now: f64;
  /** Ticks by which the clock has been set back. */
  origin: f64;
  /** The time of the next event that is not a retrial. Until then `blocked` cannot end. */
  horizon: f64;
  nextRetrial: f64;
  /** The rate of failing retrials that are counted without being simulated. */
  unseenRate: f64;
  /** Retrials that were drawn but never became events. */
  skipped: f64;
  nextPriority: f64;
  /** Customers of the present batch who have yet to make their attempt. */
  inBatch: f64;
  eventsAtReset: f64;
  /** The expected number of unseen retrials so far, for a timer that has run from the start. */
  unseenEach: f64;
  /** Ticks from `recoveryFrom` to the recovery; negative until then. */
  recovery: f64;
  /** The window of the present time; past the horizon, the number of windows. */
  window: i32;

  // Servers. `idle` is negative while more are occupied than are scheduled.
  idle: i32;
  serving: i32;
  servingPriority: i32;
  down: i32;
  /** Those of `down` that are on vacation. */
  away: i32;

  // Customers, and the stale requests that hold places as they do.
  present: i32;
  queued: i32;
  orbiting: i32;
  queuedPriority: i32;
  peakOrbit: i32;
  staleQueued: i32;
  staleServing: i32;

  /** While a run splits, the band that its level may move in. */
  lowestLevel: i32;
  highestLevel: i32;

  /** Whether, since the last event, any attempt is bound to fail and change nothing but its own customer. */
  blocked: bool;
  /** Under `head` and `seek`, whether the first in the orbit has a timer. */
  headTimerRuns: bool;
}

// Every singleton of the engine lies at a fixed address, so that a field costs one load and no pointer.
// What changes during a replication must be in one of them, not in a global, or a saved system would lack it.
export const state = changetype<State>(memory.data(offsetof<State>(), 8));
export const TALLY: usize = memory.data(8 * TALLY_LENGTH, 8);

export function tally(sum: Sum): f64 {
  return load<f64>(TALLY + 8 * sum);
}

export function add(sum: Sum, amount: f64): void {
  store<f64>(TALLY + 8 * sum, tally(sum) + amount);
}

export function clearState(): void {
  memory.fill(changetype<usize>(state), 0, offsetof<State>());
  state.recovery = -1;
  memory.fill(TALLY, 0, 8 * TALLY_LENGTH);
}
