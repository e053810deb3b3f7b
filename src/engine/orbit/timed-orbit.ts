import { Field } from "../customers.js";
import type { State } from "../state.js";
import type { Timers } from "../timers.js";
import type { Orbit } from "./orbit.js";
import type { RetrialClock } from "./retrial-clock.js";

/** Policy `each`: a timer per customer. One who would retry after its deadline gets none, so none is cancelled. */
export class TimedOrbit implements Orbit {
  constructor(
    private readonly state: State,
    private readonly clock: RetrialClock,
    private readonly timers: Timers,
    /** A collision adds a timer in the middle of a retrial, which could displace a caller left at the top. */
    private readonly popsCaller: boolean,
  ) {}

  enter(customer: number): void {
    this.clock.start(customer);
    if (this.inTime(customer)) this.timers.push(this.clock.time, customer);
  }

  caller(): number {
    const customer = this.timers.tags[0];
    if (this.popsCaller) this.timers.pop();
    return customer;
  }

  stay(customer: number): void {
    this.clock.restart(customer);
    if (!this.inTime(customer)) this.leave();
    else if (this.popsCaller) this.timers.push(this.clock.time, customer);
    else this.timers.replace(this.clock.time, customer);
  }

  private inTime(customer: number): boolean {
    return this.clock.time <= this.state.customers.records[customer + Field.deadline];
  }

  leave(): void {
    if (!this.popsCaller) this.timers.pop();
  }

  expire(): void {}

  settle(): void {
    this.state.nextRetrial = this.timers.times[0];
  }

  shift(by: number): void {
    this.timers.shift(by);
  }
}
