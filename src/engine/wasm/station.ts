// The rules for what customers do: an exported function for each kind of event. The event loop decides which is next.
import { Cancel, Happening, Outcome, Param, Purpose } from "../layout";
import { Sum } from "../tally";
import { attempts, timeouts } from "./attempts";
import { budget } from "./budget";
import { Customer, customers } from "./customers";
import { toss } from "./draws";
import {
  accept,
  bufferDeadlines,
  countNewcomer,
  depart,
  giveUpAttempt,
  leaveBuffer,
  leaveOrbit,
  orbitDeadlines,
  persists,
  turnAway,
  welcome,
} from "./moves";
import * as orbit from "./orbit/orbit";
import { backOff } from "./orbit/retrial-clock";
import { flag, whole } from "./params";
import { traceCustomer, traceOther } from "./recorder";
import { interrupt, serveWaiting } from "./server-events";
import { servers } from "./servers";
import { countWaste, leaveBehind } from "./stale";
import { add, state, tally } from "./state";

/** Whether an attempt gets a server or a buffer place. One that fails may break the server or collide. */
function attempt(customer: Customer): bool {
  if (state.blocked) return false;
  if (state.idle > 0) {
    if (toss(Purpose.networkBlocks)) traceCustomer(Happening.networkBlocking, customer, Outcome.none);
    else if (toss(Purpose.startFails)) {
      servers.fail(Purpose.startRepair);
      traceCustomer(Happening.startFailure, customer, Outcome.none);
    } else return true;
    return false;
  }
  if (!flag(Param.collisions)) return true;
  interrupt(servers.interrupt(), Happening.collision);
  return false;
}

/** One new customer makes its first attempt. */
export function arrive(): void {
  countNewcomer();
  add(Sum.arrivals, 1);
  const customer = customers.admit();
  customer.serial = tally(Sum.arrivals);
  customer.arrived = state.now;
  customer.waited = 0;
  if (flag(Param.detailed)) welcome(customer);
  if (inline.always(attempt(customer)))
    traceCustomer(Happening.arrival, customer, inline.always(accept(customer)));
  else {
    add(Sum.blocked, 1);
    add(Sum.delayed, 1);
    traceCustomer(Happening.arrival, customer, turnAway(customer));
  }
}

export function retry(): void {
  const customer = orbit.caller();
  add(Sum.retrials, 1);
  if (flag(Param.detailed)) {
    customer.attempts++;
    customer.isRetrying = true;
  }
  const succeeds = attempt(customer);
  if (!succeeds) add(Sum.delayed, 1);
  if (!succeeds && persists(customer) && budget.grants(customer)) {
    backOff(customer);
    orbit.stay(customer);
    traceCustomer(Happening.retrial, customer, Outcome.orbit);
    return;
  }
  leaveOrbit(customer, true);
  traceCustomer(Happening.retrial, customer, succeeds ? accept(customer) : depart(customer, Outcome.lost));
}

export function priorityArrival(): void {
  countNewcomer();
  add(Sum.priorityArrivals, 1);
  const waits = state.idle <= 0;
  if (waits) state.queuedPriority++;
  else servers.servePriority();
  traceOther(Happening.priorityArrival, waits ? Outcome.none : Outcome.service);
}

export function bufferImpatience(): void {
  const customer = bufferDeadlines.first();
  attempts.abandon(customer);
  leaveBuffer(customer);
  traceCustomer(Happening.impatience, customer, giveUpAttempt(customer));
}

export function orbitImpatience(): void {
  const customer = orbitDeadlines.first();
  leaveOrbit(customer, false);
  traceCustomer(Happening.impatience, customer, depart(customer, Outcome.lost));
}

/** Parts a customer from its request, which is cancelled or left stale. Returns the customer. */
function withdraw(request: Customer): Customer {
  if (whole(Param.cancel) < (request.isInService ? Cancel.all : Cancel.buffer)) return leaveBehind(request);
  if (request.isInService) {
    servers.vacate();
    countWaste(request);
  } else leaveBuffer(request);
  return request;
}

export function timeOut(): void {
  const request = timeouts.first();
  attempts.credit(request, Sum.timeouts, 1);
  attempts.stopClock(request);
  const customer = withdraw(request);
  traceCustomer(Happening.timeout, customer, giveUpAttempt(customer));
  serveWaiting();
}
