import { Param, Purpose } from "../../layout";
import { Sum } from "../../tally";
import { Customer } from "../customers";
import { draw, toss } from "../draws";
import { traceSkipped } from "../host";
import { flag, real } from "../params";
import { add, state } from "../state";

/** Retrials skipped in one go, so that the loop regains control however short the delays. */
export const MOST_SKIPPED = 2048;

/** Here `factor` is the previous delay, as a multiple of the least. */
function decorrelatedDelay(customer: Customer): f64 {
  const longest = real(Param.backoffFactor) * customer.factor;
  customer.stretch = min(1 + (longest - 1) * draw(Purpose.jitter), real(Param.backoffLimit));
  return customer.base * customer.stretch;
}

export function firstRetrial(customer: Customer): f64 {
  if (flag(Param.decorrelated)) return state.now + decorrelatedDelay(customer);
  return state.now + customer.factor * draw(Purpose.retrial);
}

export function backOff(customer: Customer): void {
  if (flag(Param.decorrelated)) customer.factor = customer.stretch;
  else if (customer.factor < real(Param.backoffLimit))
    customer.factor = min(customer.factor * real(Param.backoffFactor), real(Param.backoffLimit));
}

/**
 * While the station is blocked, every retrial before the horizon fails too, so those are drawn and counted here
 * without becoming events. One that ends the stay remains an event.
 */
function skipAhead(customer: Customer, first: f64): f64 {
  const horizon = state.horizon;
  let time = first;
  let skipped = 0;
  while (time < horizon && customer.tries > 1 && skipped < MOST_SKIPPED) {
    if (!toss(Purpose.persists)) {
      customer.tries = 1;
      break;
    }
    if (flag(Param.traced)) traceSkipped(state.origin + time, customer.serial);
    skipped++;
    customer.tries--;
    backOff(customer);
    time += customer.factor * draw(Purpose.retrial);
  }
  add(Sum.retrials, skipped);
  add(Sum.delayed, skipped);
  if (flag(Param.detailed)) customer.attempts += skipped;
  state.skipped += skipped;
  return time;
}

export function retrialAfterFailure(customer: Customer): f64 {
  const time = firstRetrial(customer);
  return flag(Param.skipsAhead) && state.blocked && time < state.horizon ? skipAhead(customer, time) : time;
}
