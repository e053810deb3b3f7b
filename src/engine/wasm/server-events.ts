// The rules for what servers do: an exported function for each kind of event.
import { Happening, Outcome, Param, Purpose, VacationKind } from "../layout";
import { Sum } from "../tally";
import { attempts } from "./attempts";
import { budget } from "./budget";
import { Customer } from "./customers";
import { toss } from "./draws";
import { buffer, depart, enterOrbit, enterOrbitIfGranted, leaveBuffer } from "./moves";
import { flag, whole } from "./params";
import { traceCustomer, traceOther } from "./recorder";
import { BREAKS, PRIORITY, REPAIR, servedAt, servers, VACATION } from "./servers";
import { dropStale, isStale, serveStale } from "./stale";
import { add, state } from "./state";
import { timetable } from "./timetable";

function serveNext(): void {
  if (state.queuedPriority > 0) {
    state.queuedPriority--;
    servers.servePriority();
    traceOther(Happening.priorityStart, Outcome.service);
    return;
  }
  const customer = state.queued > whole(Param.lifoAbove) ? buffer.last() : buffer.first();
  if (isStale(customer)) {
    serveStale(customer);
    traceCustomer(Happening.staleStart, customer, Outcome.none);
    return;
  }
  attempts.answer(customer);
  leaveBuffer(customer);
  inline.always(servers.serve(customer));
  traceCustomer(Happening.start, customer, Outcome.service);
}

/** Gives every idle server the next who waits. */
export function serveWaiting(): void {
  while (state.queuedPriority + state.queued > 0 && state.idle > 0) serveNext();
}

/** A collision or a breakdown has taken this request's server. */
export function interrupt(request: Customer, cause: Happening): void {
  if (isStale(request)) {
    dropStale(request);
    traceCustomer(cause, request, Outcome.none);
    return;
  }
  if (flag(Param.hasTimeout)) attempts.stopClock(request);
  budget.noteFailure(request);
  traceCustomer(cause, request, enterOrbitIfGranted(request));
}

function leaveServed(customer: Customer): Outcome {
  budget.noteSuccess(customer);
  return depart(customer, Outcome.served);
}

function complete(request: Customer): void {
  add(Sum.completions, 1);
  if (isStale(request)) {
    dropStale(request);
    traceCustomer(Happening.staleCompletion, request, Outcome.none);
    return;
  }
  if (flag(Param.hasTimeout)) attempts.stopClock(request);
  traceCustomer(
    Happening.completion,
    request,
    toss(Purpose.feedsBack) ? enterOrbit(request) : leaveServed(request),
  );
}

/** Whether the server leaves, now that the timer with this tag has run out. */
function takesVacation(tag: u32): bool {
  if (tag === REPAIR) return false;
  if (tag === VACATION) return flag(Param.repeatsVacation) && state.present === 0;
  return (
    (whole(Param.vacation) === VacationKind.always || state.present === 0) && toss(Purpose.takesVacation)
  );
}

/** A service, a repair or a vacation ends, or a busy server fails. */
export function serverEvent(): void {
  if (servers.isCutOff()) {
    servers.dropTimer();
    return;
  }
  const tag = servers.release();
  if (tag & BREAKS) {
    servers.fail(Purpose.repair);
    interrupt(servedAt(tag), Happening.breakdown);
    return;
  }
  if (tag > PRIORITY) complete(servedAt(tag));
  else if (tag === REPAIR) traceOther(Happening.repair, Outcome.none);
  else if (tag === VACATION) {
    state.away--;
    traceOther(Happening.vacationEnd, Outcome.none);
  } else {
    state.present--;
    traceOther(Happening.priorityCompletion, Outcome.served);
  }
  if (flag(Param.vacation) && takesVacation(tag)) {
    servers.goOnVacation();
    traceOther(Happening.vacation, Outcome.none);
  }
  if (state.queuedPriority + state.queued > 0 && state.idle > 0) serveNext();
}

export function idleFailure(): void {
  servers.fail(Purpose.repair);
  traceOther(Happening.breakdown, Outcome.none);
}

/** The schedule moves on to its next number of servers. */
export function changeShift(): void {
  state.idle += timetable.beginShift();
  traceOther(Happening.shift, Outcome.none);
  serveWaiting();
}
