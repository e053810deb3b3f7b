// An attempt that has found a place, until its fate is known: its time-out, and the window that it counts in.
import { Param, Purpose } from "../layout";
import { FATES, Sum } from "../tally";
import { Customer } from "./customers";
import { draw } from "./draws";
import { flag, real, whole } from "./params";
import { add, state } from "./state";
import { Tournament } from "./timers/tournament";

export const timeouts = changetype<Tournament>(memory.data(offsetof<Tournament>(), 8));

@unmanaged
class Attempts {
  /** FATES sums for each window, and for the time after the last. */
  fates: StaticArray<f64>;
  /** Attempts made before the horizon whose fate is not known yet. */
  undecided: i32;

  clear(): void {
    timeouts.clear();
    this.fates = new StaticArray<f64>(FATES * (whole(Param.windows) + 1));
    this.undecided = 0;
  }

  private open(customer: Customer): void {
    customer.window = u16(state.window);
    if (state.window < whole(Param.windows)) this.undecided++;
  }

  private close(customer: Customer): void {
    if (i32(customer.window) < whole(Param.windows)) this.undecided--;
  }

  /** The attempt takes a server or a place in the buffer. */
  begin(customer: Customer, waits: bool): void {
    if (waits || flag(Param.hasTimeout)) this.open(customer);
    if (!flag(Param.hasTimeout)) return;
    customer.isInService = !waits;
    customer.made = state.now;
    customer.expires = state.now + draw(Purpose.timeout);
    customer.timeoutLeaf = timeouts.add(customer.expires, customer);
  }

  /** It can no longer time out. */
  stopClock(customer: Customer): void {
    timeouts.cancel(customer.timeoutLeaf);
    this.close(customer);
  }

  @inline
  credit(customer: Customer, fate: Sum, amount: f64): void {
    add(fate, amount);
    if (flag(Param.windows)) this.fates[FATES * i32(customer.window) + fate - Sum.answered] += amount;
  }

  /** It passes from the buffer to a server. */
  @inline
  answer(customer: Customer): void {
    this.credit(customer, Sum.answered, 1);
    this.credit(customer, Sum.answerWait, state.now - customer.since);
    if (isInTime(customer.since, state.now)) this.credit(customer, Sum.answeredInTime, 1);
    if (flag(Param.hasTimeout)) customer.isInService = true;
    else if (flag(Param.windows)) this.close(customer);
  }

  /** Its patience has run out. */
  abandon(customer: Customer): void {
    this.credit(customer, Sum.abandoned, 1);
    if (isInTime(customer.since, state.now)) this.credit(customer, Sum.abandonedInTime, 1);
    if (flag(Param.hasTimeout)) this.stopClock(customer);
    else if (flag(Param.windows)) this.close(customer);
  }
}

/** Rounds as a deadline does, so that a patience of just that length is in time. */
export function isInTime(made: f64, now: f64): bool {
  return now <= made + real(Param.answerWithin);
}

export const attempts = changetype<Attempts>(memory.data(offsetof<Attempts>(), 8));
