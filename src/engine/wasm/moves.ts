// How a customer passes between the buffer, the orbit, a server and the outside. Each returns where it ends up.
import { Outcome, Param, Purpose } from "../layout";
import { Sum } from "../tally";
import { arrivals } from "./arrivals";
import { attempts } from "./attempts";
import { budget } from "./budget";
import { Customer, customers } from "./customers";
import { draw, toss } from "./draws";
import { overload } from "./host";
import * as orbit from "./orbit/orbit";
import { backOff } from "./orbit/retrial-clock";
import { flag, whole } from "./params";
import { recordDeparture } from "./recorder";
import { Ring } from "./ring";
import { servers } from "./servers";
import { add, state } from "./state";
import { Tournament } from "./timers/tournament";

export const buffer = changetype<Ring>(memory.data(offsetof<Ring>(), 8));
export const bufferDeadlines = changetype<Tournament>(memory.data(offsetof<Tournament>(), 8));
export const orbitDeadlines = changetype<Tournament>(memory.data(offsetof<Tournament>(), 8));

export function countNewcomer(): void {
  if (++state.present > whole(Param.mostCustomers)) overload();
}

/** Fills in the second half of a new customer's record. */
export function welcome(customer: Customer): void {
  customer.attempts = 1;
  customer.unseen = 0;
  customer.client = whole(Param.clients) > 1 ? i32(draw(Purpose.client)) : 0;
  customer.firstWindow = u16(state.window);
  customer.isRetrying = false;
  customer.isStale = false;
}

export function depart(customer: Customer, outcome: Outcome): Outcome {
  add(outcome === Outcome.served ? Sum.served : Sum.lost, 1);
  state.present--;
  if (flag(Param.recordsTimes) || flag(Param.recordsSizes)) recordDeparture(customer);
  customers.release(customer);
  if (flag(Param.sources)) arrivals.pause();
  return outcome;
}

/** An attempt has found a place. */
export function accept(customer: Customer): Outcome {
  if (flag(Param.detailed)) attempts.begin(customer, state.idle <= 0);
  if (state.idle > 0) {
    add(Sum.servedAtOnce, 1);
    inline.always(servers.serve(customer));
    return Outcome.service;
  }
  add(Sum.delayed, 1);
  state.queued++;
  customer.since = state.now;
  buffer.push(customer);
  if (flag(Param.hasPatience))
    customer.leaf = bufferDeadlines.add(state.now + draw(Purpose.patience), customer);
  return Outcome.buffer;
}

/** The customer waits no longer, though its request may. */
export function endWait(customer: Customer): void {
  customer.waited += state.now - customer.since;
  if (flag(Param.hasPatience)) bufferDeadlines.cancel(customer.leaf);
}

export function leaveBuffer(customer: Customer): void {
  state.queued--;
  buffer.remove(customer);
  inline.always(endWait(customer));
}

function isOrbitFull(): bool {
  return state.orbiting >= whole(Param.orbitPlaces);
}

function countStay(customer: Customer): void {
  if (++state.orbiting > state.peakOrbit) state.peakOrbit = state.orbiting;
  customer.since = state.now;
}

function startRetrying(customer: Customer): Outcome {
  if (flag(Param.hasOrbitPatience)) customer.leaf = orbitDeadlines.add(customer.deadline, customer);
  orbit.enter(customer);
  return Outcome.orbit;
}

/** A stay with new limits. */
export function enterOrbit(customer: Customer): Outcome {
  if (isOrbitFull()) return depart(customer, Outcome.lost);
  countStay(customer);
  customer.tries = flag(Param.limitsRetrials) ? draw(Purpose.maxRetrials) : Infinity;
  customer.factor = 1;
  customer.deadline = flag(Param.hasOrbitPatience) ? state.now + draw(Purpose.orbitPatience) : Infinity;
  if (flag(Param.decorrelated)) customer.base = draw(Purpose.retrial);
  return startRetrying(customer);
}

export function leaveOrbit(customer: Customer, isCaller: bool): void {
  state.orbiting--;
  add(Sum.stays, 1);
  customer.waited += state.now - customer.since;
  orbit.leave(customer, isCaller);
  if (flag(Param.hasOrbitPatience)) orbitDeadlines.cancel(customer.leaf);
}

/** A stay with new limits after a failure, which the budget has a say in. */
export function enterOrbitIfGranted(customer: Customer): Outcome {
  return !isOrbitFull() && budget.grants(customer) ? enterOrbit(customer) : depart(customer, Outcome.lost);
}

/** A first attempt has failed. */
export function turnAway(customer: Customer): Outcome {
  budget.noteFailure(customer);
  return toss(Purpose.joins) ? enterOrbitIfGranted(customer) : depart(customer, Outcome.lost);
}

/** A retrial has failed. Returns whether the customer wants another. */
export function persists(customer: Customer): bool {
  budget.noteFailure(customer);
  return --customer.tries > 0 && toss(Purpose.persists);
}

/** An attempt that had found a place has ended unanswered: its patience or its time has run out. */
export function giveUpAttempt(customer: Customer): Outcome {
  if (!flag(Param.keepsLimits) || !customer.isRetrying) return turnAway(customer);
  const returns = persists(customer) && state.now <= customer.deadline && !isOrbitFull();
  if (!returns || !budget.grants(customer)) return depart(customer, Outcome.lost);
  countStay(customer);
  backOff(customer);
  return startRetrying(customer);
}
