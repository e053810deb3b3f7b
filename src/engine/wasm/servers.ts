import { Param, Purpose } from "../layout";
import { Customer, customerOf, tagOf } from "./customers";
import { draw, toss } from "./draws";
import { flag, whole } from "./params";
import { state } from "./state";
import { heapPop, heapPush } from "./timers/time-heap";
import { Timers } from "./timers/timers";

// What a server's timer means. Any other tag is the customer in service, plus BREAKS if the server fails first.
export const BREAKS: u32 = 1;
export const REPAIR: u32 = 2;
export const PRIORITY: u32 = 4;

/** Every timer but the earliest, so that a single server needs no heap. */
export const later = changetype<Timers>(memory.data(offsetof<Timers>(), 8));

/** How long a service holds its server; negative if a failure ends it. Failures are memoryless, so that can be settled at its start. */
export function drawTurn(): f64 {
  let duration = draw(Purpose.service);
  if (toss(Purpose.needsSecond)) duration += draw(Purpose.secondService);
  const life = flag(Param.failsWhenBusy) ? draw(Purpose.busyLife) : Infinity;
  return life < duration ? -life : duration;
}

/** Identical servers: counts by activity, and a timer for each one that is not idle. */
@unmanaged
class Servers {
  next: f64;
  /** When the first idle server fails. */
  nextIdleFailure: f64;
  private tag: u32;
  private idleWhenDrawn: i32;

  clear(): void {
    later.clear();
    state.idle = whole(Param.servers);
    this.next = Infinity;
    this.nextIdleFailure = Infinity;
    this.idleWhenDrawn = 0;
  }

  @inline
  private occupy(duration: f64, tag: u32): void {
    const time = state.now + duration;
    if (state.idle-- < whole(Param.servers)) {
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
    this.occupy(abs(turn), tagOf(customer) + (turn < 0 ? BREAKS : 0));
  }

  /** Takes on a service that began when its customer arrived. */
  resume(customer: Customer, remaining: f64): void {
    state.serving++;
    customer.since = customer.arrived;
    this.occupy(remaining, tagOf(customer));
  }

  servePriority(): void {
    state.servingPriority++;
    this.occupy(draw(Purpose.priorityService), PRIORITY);
  }

  /** Takes an idle server down for a repair drawn from `purpose`. */
  fail(purpose: Purpose): void {
    state.down++;
    this.occupy(draw(purpose), REPAIR);
  }

  /** Makes the server with the earliest timer idle, and returns that timer's tag. */
  @inline
  release(): u32 {
    const tag = this.tag;
    this.next = Infinity;
    if (++state.idle < whole(Param.servers)) this.takeEarliest();
    if (tag > PRIORITY) state.serving--;
    else if (tag === REPAIR) state.down--;
    else state.servingPriority--;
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
    if (state.serving > 0 && this.tag > PRIORITY) customerOf(this.tag & ~BREAKS).since = state.now;
    for (let i = 0; i < later.size; i++)
      if (later.tags[i] > PRIORITY) customerOf(later.tags[i] & ~BREAKS).since = state.now;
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
