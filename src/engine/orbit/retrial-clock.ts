import { Field } from "../customers.js";
import type { Setup } from "../setup.js";
import type { State } from "../state.js";
import { Sum } from "../tally.js";
import type { Tracer } from "../tracer.js";

/** Retrials skipped in one go, so that the loop regains control however short the delays. */
export const MOST_SKIPPED = 2048;

/** Draws the time of a customer's next retrial into `time`. */
export class RetrialClock {
  time = Infinity;
  private readonly skips: boolean;

  constructor(
    private readonly state: State,
    private readonly setup: Setup,
    private readonly tracer: Tracer | undefined,
  ) {
    this.skips = setup.method === "skip-ahead";
  }

  start(customer: number): void {
    const { state } = this;
    this.time =
      state.now + state.customers.records[customer + Field.factor] * this.setup.draws.retrial.next();
  }

  /**
   * After a failed retrial. While the station is blocked, every retrial before the horizon fails too, so those
   * are drawn and counted here without becoming events. One that ends the stay remains an event.
   */
  restart(customer: number): void {
    this.start(customer);
    if (!this.skips || !this.state.blocked || this.time >= this.state.horizon) return;
    const skipped = this.skip(customer);
    this.state.tally[Sum.retrials] += skipped;
    this.state.skipped += skipped;
  }

  private skip(customer: number): number {
    const { draws, backoffFactor, backoffLimit } = this.setup;
    const { records } = this.state.customers;
    let skipped = 0;
    while (this.time < this.state.horizon && records[customer + Field.tries] > 1 && skipped < MOST_SKIPPED) {
      if (!draws.persists.toss()) {
        records[customer + Field.tries] = 1;
        break;
      }
      this.tracer?.skipped(this.time, customer);
      skipped++;
      records[customer + Field.tries]--;
      records[customer + Field.factor] = Math.min(
        records[customer + Field.factor] * backoffFactor,
        backoffLimit,
      );
      this.time += records[customer + Field.factor] * draws.retrial.next();
    }
    return skipped;
  }
}
