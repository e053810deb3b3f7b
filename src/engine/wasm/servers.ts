import { Cancel, Param, Purpose } from "../layout";
import { Customer, customerOf, tagOf } from "./customers";
import { draw, toss } from "./draws";
import { flag, whole } from "./params";
import { state } from "./state";
import { heapPop, heapPush } from "./timers/time-heap";
import { Timers } from "./timers/timers";
import { timetable } from "./timetable";

// What a server's timer means. Any higher tag is the customer in service.
export const REPAIR: u32 = 1;
export const VACATION: u32 = 2;
export const PRIORITY: u32 = 3;
// Added to a customer's tag if the server fails, or the time-out comes, before the service is complete.
export const BREAKS: u32 = 4;
const CUT_OFF: u32 = 8;

export function servedAt(tag: u32): Customer {
  return customerOf(tag & ~(BREAKS | CUT_OFF));
}

/** The timer of a customer's turn, as `drawTurn` gave it, from the start of its service. */
export function endOfTurn(customer: Customer, turn: f64): f64 {
  const end = customer.since + abs(turn);
  return whole(Param.cancel) === Cancel.all ? min(end, customer.expires) : end;
}

export function tagOfTurn(customer: Customer, turn: f64): u32 {
  if (whole(Param.cancel) === Cancel.all && customer.since + abs(turn) > customer.expires)
    return tagOf(customer) + CUT_OFF;
  return tagOf(customer) + (turn < 0 ? BREAKS : 0);
}

/** Every timer but the earliest, so that a single server needs no heap. */
export const later = changetype<Timers>(memory.data(offsetof<Timers>(), 8));

/** How long a service holds its server; negative if a failure ends it. Failures are memoryless, so that can be settled at its start. */
export function drawTurn(): f64 {
  let duration = draw(Purpose.service);
  if (toss(Purpose.needsSecond)) duration += draw(Purpose.secondService);
  if (flag(Param.serviceProfile)) duration = timetable.stretch(duration);
  const life = flag(Param.failsWhenBusy) ? draw(Purpose.busyLife) : Infinity;
  return life < duration ? -life : duration;
}

/** Identical servers: counts by activity, and a timer for each one that is not idle. */
@unmanaged
class Servers {
  next: f64;
  /** When the first idle server fails. */
  nextIdleFailure: f64;
  /** Timers that run. */
  timed: i32;
  private tag: u32;
  private idleWhenDrawn: i32;

  clear(): void {
    later.clear();
    state.idle = timetable.servers();
    this.timed = 0;
    this.next = Infinity;
    this.nextIdleFailure = Infinity;
    this.idleWhenDrawn = 0;
  }

  @inline
  private occupy(time: f64, tag: u32): void {
    state.idle--;
    if (this.timed++ > 0) {
      if (time >= this.next) {
        heapPush(later, time, tag);
        return;
      }
      heapPush(later, this.next, this.tag);
    }
    this.next = time;
    this.tag = tag;
  }

  serve(customer: Customer): void {
    state.serving++;
    customer.since = state.now;
    const turn = inline.always(drawTurn());
    this.occupy(inline.always(endOfTurn(customer, turn)), inline.always(tagOfTurn(customer, turn)));
  }

  /** Takes on a service that began when its customer arrived. */
  resume(customer: Customer, remaining: f64): void {
    state.serving++;
    customer.since = customer.arrived;
    this.occupy(state.now + remaining, tagOf(customer));
  }

  servePriority(): void {
    state.servingPriority++;
    const duration = draw(Purpose.priorityService);
    this.occupy(state.now + (flag(Param.serviceProfile) ? timetable.stretch(duration) : duration), PRIORITY);
  }

  /** Takes an idle server down for a repair drawn from `purpose`. */
  fail(purpose: Purpose): void {
    state.down++;
    this.occupy(state.now + draw(purpose), REPAIR);
  }

  goOnVacation(): void {
    state.down++;
    state.away++;
    this.occupy(state.now + draw(Purpose.vacation), VACATION);
  }

  /** Whether the earliest timer only marks a time-out. That comes last at its instant, and frees the server then. */
  @inline
  isCutOff(): bool {
    return whole(Param.cancel) === Cancel.all && (this.tag & CUT_OFF) !== 0;
  }

  @inline
  dropTimer(): void {
    this.next = Infinity;
    if (--this.timed > 0) this.takeEarliest();
  }

  /** Frees a server whose timer has been dropped from its customer. */
  @inline
  vacate(): void {
    state.idle++;
    state.serving--;
  }

  /** Ends the service of a lone server. */
  interrupt(): Customer {
    if (this.timed > 0) this.dropTimer();
    this.vacate();
    return servedAt(this.tag);
  }

  /** Makes the server with the earliest timer idle, and returns that timer's tag. */
  @inline
  release(): u32 {
    const tag = this.tag;
    this.dropTimer();
    state.idle++;
    if (tag > PRIORITY) state.serving--;
    else if (tag === PRIORITY) state.servingPriority--;
    else state.down--;
    return tag;
  }

  /** Puts the earliest timer into `later` with the rest, until `takeEarliest`. Some server must have one. */
  gather(): void {
    heapPush(later, this.next, this.tag);
  }

  @inline
  takeEarliest(): void {
    this.next = later.times[0];
    this.tag = later.tags[0];
    heapPop(later);
  }

  /** Sets `since` of everyone in service to the present, so that no service counts as a wait. */
  endWaits(): void {
    if (state.serving > 0 && this.tag > PRIORITY) servedAt(this.tag).since = state.now;
    for (let i = 0; i < later.size; i++)
      if (later.tags[i] > PRIORITY) servedAt(later.tags[i]).since = state.now;
  }

  /** Draws the next idle failure anew if the number of idle servers has changed. */
  watchIdle(): void {
    if (state.idle === this.idleWhenDrawn) return;
    this.idleWhenDrawn = state.idle;
    this.nextIdleFailure = state.idle > 0 ? state.now + draw(Purpose.idleLife) / state.idle : Infinity;
  }

  shift(by: f64): void {
    later.shift(by);
    this.next -= by;
    this.nextIdleFailure -= by;
  }
}

export const servers = changetype<Servers>(memory.data(offsetof<Servers>(), 8));
