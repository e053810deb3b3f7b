import type { Sampler } from "../../random/sampler.js";
import { Field } from "../customers.js";
import { grow } from "../grow.js";
import { Ring } from "../ring.js";
import type { Setup } from "../setup.js";
import type { State } from "../state.js";
import type { Orbit } from "./orbit.js";

/**
 * Exponential retrials of customers who are all alike. With n timers running, retrials are a Poisson process of
 * rate n·θ, each from a customer picked at random. While the station is blocked, only the share 1 − persist
 * changes anything. The rest are no events: their expected number, given the path, is added to the tally.
 */
export class MemorylessOrbit implements Orbit {
  private members = new Int32Array(16);
  private size = 0;
  /** Under `head`, the line takes the place of `members`. */
  private readonly line: Ring | undefined;
  /** Undefined when nothing tells customers apart, so that any of them will do. */
  private readonly pick: Sampler | undefined;
  private readonly delay: Sampler;
  private readonly leaving: number;
  private readonly unseenRate: number;
  /** The rate that `nextRetrial` was drawn for, in units of θ. */
  private weight = 0;

  constructor(
    private readonly state: State,
    { model, draws, retrialRate }: Setup,
    followsCustomers: boolean,
  ) {
    this.line = model.orbit?.policy === "head" ? new Ring(state.customers) : undefined;
    this.pick = followsCustomers || model.orbit?.patience !== undefined ? draws.pick : undefined;
    this.delay = draws.retrial;
    this.leaving = 1 - draws.persists.probability;
    this.unseenRate = retrialRate * draws.persists.probability;
  }

  enter(customer: number): void {
    if (this.line !== undefined) {
      this.line.push(customer);
      return;
    }
    if (this.size === this.members.length) this.members = grow(this.members, 4 * this.size);
    this.state.customers.records[customer + Field.place] = this.size;
    this.members[this.size++] = customer;
  }

  caller(): number {
    const { state, line, pick, size } = this;
    const customer =
      line !== undefined
        ? line.first()
        : this.members[pick === undefined ? size - 1 : (pick.next() * size) | 0];
    // The only retrials simulated while blocked are those after which the customer gives up.
    if (state.blocked) state.customers.records[customer + Field.tries] = 1;
    this.weight = -1;
    return customer;
  }

  stay(): void {}

  leave(customer: number): void {
    if (this.line !== undefined) {
      this.line.remove(customer);
      return;
    }
    const { records } = this.state.customers;
    const place = records[customer + Field.place] | 0;
    const last = this.members[--this.size];
    this.members[place] = last;
    records[last + Field.place] = place;
  }

  expire(customer: number): void {
    this.leave(customer);
  }

  settle(): void {
    const { state } = this;
    const timers = this.line === undefined ? state.orbiting : Math.min(state.orbiting, 1);
    const weight = state.blocked ? timers * this.leaving : timers;
    state.unseenRate = state.blocked ? timers * this.unseenRate : 0;
    if (weight === this.weight) return;
    this.weight = weight;
    state.nextRetrial = weight > 0 ? state.now + this.delay.next() / weight : Infinity;
  }

  shift(): void {}
}
