// The rules of the model: an exported function for each kind of event. The event loop decides which is next.
import { Happening, Outcome, Param, Purpose } from "../layout";
import { Sum } from "../tally";
import { Customer, customerOf, customers } from "./customers";
import { toss } from "./draws";
import { overload } from "./host";
import {
  accept,
  buffer,
  bufferDeadlines,
  depart,
  enterOrbit,
  leaveBuffer,
  leaveOrbit,
  orbitDeadlines,
  turnAway,
} from "./moves";
import * as orbit from "./orbit/orbit";
import { backOff } from "./orbit/retrial-clock";
import { flag, whole } from "./params";
import { traceCustomer, traceOther } from "./recorder";
import { BREAKS, PRIORITY, REPAIR, servers } from "./servers";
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
  const interrupted = customerOf(servers.release() & ~BREAKS);
  traceCustomer(Happening.collision, interrupted, enterOrbit(interrupted));
  return false;
}

function countNewcomer(): void {
  if (++state.present > whole(Param.mostCustomers)) overload();
}

/** One new customer makes its first attempt. */
export function arrive(): void {
  countNewcomer();
  add(Sum.arrivals, 1);
  const customer = customers.admit();
  customer.serial = tally(Sum.arrivals);
  customer.arrived = state.now;
  customer.waited = 0;
  if (attempt(customer)) traceCustomer(Happening.arrival, customer, accept(customer));
  else {
    add(Sum.blocked, 1);
    traceCustomer(Happening.arrival, customer, turnAway(customer));
  }
}

export function retry(): void {
  const customer = orbit.caller();
  add(Sum.retrials, 1);
  const succeeds = attempt(customer);
  if (!succeeds && --customer.tries > 0 && toss(Purpose.persists)) {
    backOff(customer);
    orbit.stay(customer);
    traceCustomer(Happening.retrial, customer, Outcome.orbit);
    return;
  }
  leaveOrbit(customer, true);
  traceCustomer(Happening.retrial, customer, succeeds ? accept(customer) : depart(customer, Outcome.lost));
}

function serveNext(): void {
  if (state.queuedPriority > 0) {
    state.queuedPriority--;
    servers.servePriority();
    traceOther(Happening.priorityStart, Outcome.service);
    return;
  }
  const customer = buffer.first();
  leaveBuffer(customer);
  servers.serve(customer);
  traceCustomer(Happening.start, customer, Outcome.service);
}

/** A service or a repair ends, or a busy server fails. */
export function serverEvent(): void {
  const tag = servers.release();
  const customer = customerOf(tag & ~BREAKS);
  if (tag === REPAIR) traceOther(Happening.repair, Outcome.none);
  else if (tag === PRIORITY) {
    state.present--;
    traceOther(Happening.priorityCompletion, Outcome.served);
  } else if (tag & BREAKS) {
    servers.fail(Purpose.repair);
    traceCustomer(Happening.breakdown, customer, enterOrbit(customer));
    return;
  } else {
    add(Sum.completions, 1);
    traceCustomer(
      Happening.completion,
      customer,
      toss(Purpose.feedsBack) ? enterOrbit(customer) : depart(customer, Outcome.served),
    );
  }
  if (state.queuedPriority + state.queued > 0) serveNext();
}

export function idleFailure(): void {
  servers.fail(Purpose.repair);
  traceOther(Happening.breakdown, Outcome.none);
}

export function priorityArrival(): void {
  countNewcomer();
  add(Sum.priorityArrivals, 1);
  const waits = state.idle === 0;
  if (waits) state.queuedPriority++;
  else servers.servePriority();
  traceOther(Happening.priorityArrival, waits ? Outcome.none : Outcome.service);
}

export function bufferImpatience(): void {
  const customer = customerOf(bufferDeadlines.tags[0]);
  leaveBuffer(customer);
  traceCustomer(Happening.impatience, customer, turnAway(customer));
}

export function orbitImpatience(): void {
  const customer = customerOf(orbitDeadlines.tags[0]);
  leaveOrbit(customer, false);
  traceCustomer(Happening.impatience, customer, depart(customer, Outcome.lost));
}
