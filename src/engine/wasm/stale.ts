// A request whose customer has timed out, and which still holds its place in the buffer or its server.
import { Param } from "../layout";
import { Sum } from "../tally";
import { Customer, customers, GONE } from "./customers";
import { buffer, countNewcomer, endWait } from "./moves";
import { flag } from "./params";
import { servers } from "./servers";
import { add, state } from "./state";

export function isStale(request: Customer): bool {
  return flag(Param.hasTimeout) && request.isStale;
}

/** Returns the customer in a new record, since the buffer or a timer holds the old one. */
export function leaveBehind(request: Customer): Customer {
  countNewcomer();
  if (request.isInService) state.staleServing++;
  else {
    state.staleQueued++;
    endWait(request);
  }
  const customer = customers.copy(request);
  request.isStale = true;
  request.arrived = GONE;
  return customer;
}

export function serveStale(request: Customer): void {
  state.queued--;
  state.staleQueued--;
  state.staleServing++;
  buffer.remove(request);
  servers.serve(request);
}

/** The service of an attempt that timed out has ended, in whatever way. */
export function countWaste(request: Customer): void {
  add(Sum.wastedArea, state.now - request.since);
}

/** Its service has ended. */
export function dropStale(request: Customer): void {
  countWaste(request);
  state.staleServing--;
  state.present--;
  customers.release(request);
}
