import { Customers } from "./customers.js";
import { TALLY_LENGTH, type Tally } from "./tally.js";

/** What the parts of the engine share during one replication. Times are in ticks from a moving origin. */
export class State {
  now = 0;
  /** The time of the event that the clock is about to move to. */
  until = 0;
  readonly customers = new Customers();
  readonly tally: Tally = new Float64Array(TALLY_LENGTH);

  // Servers.
  serving = 0;
  servingPriority = 0;
  down = 0;

  // Waiting customers.
  queued = 0;
  orbiting = 0;
  queuedPriority = 0;
  peakOrbit = 0;

  /** Whether, since the last event, any attempt is bound to fail and change nothing but its own customer. */
  blocked = false;
  /** The time of the next event that is not a retrial. Until then `blocked` cannot end. */
  horizon = Infinity;
  nextRetrial = Infinity;
  /** The rate of failing retrials that are counted without being simulated. */
  unseenRate = 0;
  /** Retrials that were drawn but never became events. */
  skipped = 0;

  constructor(public idle: number) {}
}
