// Policy `each`: a timer per customer. One who would retry after its deadline gets none, so none is ever cancelled.
import { Param } from "../../layout";
import { Customer, customerOf, tagOf } from "../customers";
import { flag } from "../params";
import { state } from "../state";
import * as timers from "../timers/orbit-timers";
import { firstRetrial, retrialAfterFailure } from "./retrial-clock";

export function enter(customer: Customer): void {
  const time = firstRetrial(customer);
  if (time <= customer.deadline) timers.push(time, tagOf(customer));
}

/** A collision adds a timer in the middle of a retrial, which could displace a caller left at the top. */
export function caller(): Customer {
  const customer = customerOf(timers.firstTag());
  if (flag(Param.collisions)) timers.pop();
  return customer;
}

export function stay(customer: Customer): void {
  if (flag(Param.levels)) {
    customer.waited += state.now - customer.since;
    customer.since = state.now;
  }
  const time = retrialAfterFailure(customer);
  if (time > customer.deadline) leave();
  else if (flag(Param.collisions)) timers.push(time, tagOf(customer));
  else timers.replace(time, tagOf(customer));
}

export function leave(): void {
  if (!flag(Param.collisions)) timers.pop();
}
