// Exponential retrials of customers who are all alike. With n timers running, retrials are a Poisson process of
// rate n·θ, each from a customer picked at random. While the station is blocked, only the share 1 − persist changes
// anything. The rest are no events: their expected number, given the path, is added to the tally.
import { Param, Purpose } from "../../layout";
import { Customer, customerOf, tagOf } from "../customers";
import { draw } from "../draws";
import { grow } from "../grow";
import { flag, odds, real } from "../params";
import { state } from "../state";

@unmanaged
class Pool {
  private members: StaticArray<u32>;
  private size: i32;
  /** Whether anything tells customers apart. If not, any of them will do. */
  private picks: bool;
  /** The rate that `state.nextRetrial` was drawn for, in units of θ. */
  weight: f64;
  private leaving: f64;
  /** Of each timer, while the station is blocked. */
  unseenRate: f64;

  clear(): void {
    this.members = new StaticArray<u32>(16);
    this.size = 0;
    this.picks =
      flag(Param.recordsTimes) ||
      flag(Param.recordsSizes) ||
      flag(Param.traced) ||
      flag(Param.hasOrbitPatience);
    this.weight = 0;
    this.leaving = 1 - odds(Purpose.persists);
    this.unseenRate = odds(Purpose.persists) / real(Param.meanDelay);
  }

  @inline
  enter(customer: Customer): void {
    if (this.size === this.members.length) this.members = grow<u32>(this.members, 2 * this.size);
    if (flag(Param.recordsSizes)) customer.unseen -= state.unseenEach;
    customer.place = this.size;
    this.members[this.size++] = tagOf(customer);
  }

  @inline
  pick(): Customer {
    return customerOf(this.members[this.picks ? i32(draw(Purpose.pick) * this.size) : this.size - 1]);
  }

  @inline
  call(customer: Customer): Customer {
    // The only retrials simulated while blocked are those after which the customer gives up.
    if (state.blocked) customer.tries = 1;
    this.weight = -1;
    return customer;
  }

  @inline
  leave(customer: Customer): void {
    if (flag(Param.recordsSizes)) customer.unseen += state.unseenEach;
    const last = this.members[--this.size];
    this.members[customer.place] = last;
    customerOf(last).place = customer.place;
  }

  @inline
  settle(timers: f64): void {
    const weight = state.blocked ? timers * this.leaving : timers;
    state.unseenRate = state.blocked ? timers * this.unseenRate : 0;
    if (weight === this.weight) return;
    this.weight = weight;
    state.nextRetrial = weight > 0 ? state.now + draw(Purpose.retrial) / weight : Infinity;
  }
}

export const pool = changetype<Pool>(memory.data(offsetof<Pool>(), 8));
