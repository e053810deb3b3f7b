import { Ring } from "../ring.js";
import type { State } from "../state.js";
import type { Orbit } from "./orbit.js";
import type { RetrialClock } from "./retrial-clock.js";

/** Policies `head` and `seek`: a FIFO line in which only the first has a timer. */
export class LineOrbit implements Orbit {
  private readonly line: Ring;
  private running = false;

  constructor(
    private readonly state: State,
    private readonly clock: RetrialClock,
    private readonly onlyWhileIdle: boolean,
  ) {
    this.line = new Ring(state.customers);
  }

  enter(customer: number): void {
    this.line.push(customer);
  }

  caller(): number {
    return this.line.first();
  }

  stay(customer: number): void {
    this.clock.restart(customer);
  }

  leave(customer: number): void {
    if (customer === this.line.first()) this.running = false;
    this.line.remove(customer);
  }

  expire(customer: number): void {
    this.leave(customer);
  }

  settle(): void {
    const { state } = this;
    const runs = state.orbiting > 0 && (!this.onlyWhileIdle || state.idle > 0);
    if (runs && !this.running) this.clock.start(this.line.first());
    this.running = runs;
    state.nextRetrial = runs ? this.clock.time : Infinity;
  }

  shift(by: number): void {
    this.clock.time -= by;
  }
}
