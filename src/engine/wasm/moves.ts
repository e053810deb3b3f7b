// How a customer passes between the buffer, the orbit, a server and the outside. Each returns where it ends up.
import { Outcome, Param, Purpose } from "../layout";
import { Sum } from "../tally";
import { arrivals } from "./arrivals";
import { Customer, customers } from "./customers";
import { draw, toss } from "./draws";
import * as orbit from "./orbit/orbit";
import { flag, whole } from "./params";
import { recordDeparture } from "./recorder";
import { Ring } from "./ring";
import { servers } from "./servers";
import { add, state } from "./state";
import { cancelDeadline, setDeadline } from "./timers/ranked-heap";
import { Timers } from "./timers/timers";

export const buffer = changetype<Ring>(memory.data(offsetof<Ring>(), 8));
export const bufferDeadlines = changetype<Timers>(memory.data(offsetof<Timers>(), 8));
export const orbitDeadlines = changetype<Timers>(memory.data(offsetof<Timers>(), 8));

export function depart(customer: Customer, outcome: Outcome): Outcome {
  add(outcome === Outcome.served ? Sum.served : Sum.lost, 1);
  state.present--;
  if (flag(Param.recordsTimes)) recordDeparture(customer);
  customers.release(customer);
  if (flag(Param.sources)) arrivals.pause();
  return outcome;
}

/** An attempt has succeeded. */
export function accept(customer: Customer): Outcome {
  if (state.idle > 0) {
    servers.serve(customer);
    return Outcome.service;
  }
  state.queued++;
  customer.since = state.now;
  buffer.push(customer);
  if (flag(Param.hasPatience)) setDeadline(bufferDeadlines, state.now + draw(Purpose.patience), customer);
  return Outcome.buffer;
}

export function leaveBuffer(customer: Customer): void {
  state.queued--;
  customer.waited += state.now - customer.since;
  buffer.remove(customer);
  if (flag(Param.hasPatience)) cancelDeadline(bufferDeadlines, customer);
}

export function enterOrbit(customer: Customer): Outcome {
  if (state.orbiting >= whole(Param.orbitPlaces)) return depart(customer, Outcome.lost);
  if (++state.orbiting > state.peakOrbit) state.peakOrbit = state.orbiting;
  customer.since = state.now;
  customer.tries = flag(Param.limitsRetrials) ? draw(Purpose.maxRetrials) : Infinity;
  customer.factor = 1;
  customer.deadline = Infinity;
  if (flag(Param.hasOrbitPatience)) {
    customer.deadline = state.now + draw(Purpose.orbitPatience);
    setDeadline(orbitDeadlines, customer.deadline, customer);
  }
  orbit.enter(customer);
  return Outcome.orbit;
}

export function leaveOrbit(customer: Customer, isCaller: bool): void {
  state.orbiting--;
  add(Sum.stays, 1);
  customer.waited += state.now - customer.since;
  orbit.leave(customer, isCaller);
  if (flag(Param.hasOrbitPatience)) cancelDeadline(orbitDeadlines, customer);
}

/** A first attempt has failed, or patience with the buffer has ended. */
export function turnAway(customer: Customer): Outcome {
  return toss(Purpose.joins) ? enterOrbit(customer) : depart(customer, Outcome.lost);
}
