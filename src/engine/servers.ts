import type { Setup } from "./setup.js";
import type { State } from "./state.js";
import { TimeHeap } from "./time-heap.js";

/** What a server's timer means. Any other tag is the customer in service, plus `breaks` if the server fails first. */
export enum Tag {
  repair = -1,
  priority = -2,
  /** Customers are multiples of 8, so the lowest bit is free. */
  breaks = 1,
}

/** Identical servers: counts by activity, and a timer for each one that is not idle. */
export class Servers {
  readonly timers = new TimeHeap();
  /** When the first idle server fails. */
  nextIdleFailure = Infinity;
  private idleWhenDrawn = 0;

  constructor(
    private readonly state: State,
    private readonly setup: Setup,
  ) {}

  serve(customer: number): void {
    const { state } = this;
    const { draws, failsWhenBusy } = this.setup;
    state.idle--;
    state.serving++;
    let duration = draws.service.next();
    if (draws.needsSecond.toss()) duration += draws.secondService.next();
    // Failures are memoryless, so whether this service is cut short can be settled at its start.
    const life = failsWhenBusy ? draws.busyLife.next() : Infinity;
    if (life < duration) this.timers.push(state.now + life, customer + Tag.breaks);
    else this.timers.push(state.now + duration, customer);
  }

  servePriority(): void {
    this.state.idle--;
    this.state.servingPriority++;
    this.timers.push(this.state.now + this.setup.draws.priorityService.next(), Tag.priority);
  }

  /** Takes an idle server down for repair. */
  fail(atStart: boolean): void {
    const { startRepair, repair } = this.setup.draws;
    this.state.idle--;
    this.state.down++;
    this.timers.push(this.state.now + (atStart ? startRepair : repair).next(), Tag.repair);
  }

  /** Makes the server with the earliest timer idle, and returns that timer's tag. */
  release(): number {
    const { state } = this;
    const tag = this.timers.tags[0];
    this.timers.pop();
    state.idle++;
    if (tag >= 0) state.serving--;
    else if (tag === Tag.repair) state.down--;
    else state.servingPriority--;
    return tag;
  }

  /** Draws the next idle failure anew if the number of idle servers has changed. */
  watchIdle(): void {
    const { idle, now } = this.state;
    if (idle === this.idleWhenDrawn) return;
    this.idleWhenDrawn = idle;
    this.nextIdleFailure = idle > 0 ? now + this.setup.draws.idleLife.next() / idle : Infinity;
  }

  shift(by: number): void {
    this.timers.shift(by);
    this.nextIdleFailure -= by;
  }
}
