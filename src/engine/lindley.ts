import { LIMITS } from "../base/limits.js";
import type { Engine, Histograms } from "./engine.js";
import { Param, Purpose } from "./layout.js";
import type { Machine } from "./machine.js";
import { overload } from "./overload.js";
import type { Setup } from "./setup.js";
import { Sum, type Tally, toModelTime } from "./tally.js";

const BLOCKS_PER_CALL = 64;

/**
 * A plain FIFO queue by Lindley's recursion, wait' = max(0, wait + service − gap), with no events at all. It
 * draws what the event loop would and gives the same tally, up to rounding.
 */
export class Lindley implements Engine {
  arrived = 0;
  readonly orbiting = 0;
  readonly stale = 0;
  readonly peakOrbit = 0;
  /** Service still owed, just after the last arrival. */
  private backlog = 0;
  // Sums over the customers who have arrived, including time that still lies ahead.
  private time = 0;
  private idle = 0;
  private waits = 0;
  private services = 0;
  private delayed = 0;
  private inTime = 0;
  /** From `head` to `tail`, when each customer present will leave, by `clock`, and its whole wait. */
  private departures = new Float64Array(256);
  private ownWaits = new Float64Array(256);
  private head = 0;
  private tail = 0;
  private clock = 0;

  /** Each customer takes one gap and one service, so the two blocks stay in step: their length, and the draws used. */
  private length = 0;
  private used = 0;

  constructor(
    private readonly setup: Setup,
    private readonly machine: Machine,
  ) {
    machine.blocks.start(setup);
  }

  get bytes(): number {
    return 2 * this.departures.byteLength;
  }

  takeHistograms(): Histograms {
    return {};
  }

  sumDraws(): void {
    this.machine.blocks.sumUpTo(Purpose.interval, this.used);
    this.machine.blocks.sumUpTo(Purpose.service, this.used);
  }

  get queued(): number {
    return Math.max(0, this.present - 1);
  }

  get outlook(): [number, number] {
    return [this.backlog / this.setup.meanService, this.present];
  }

  get present(): number {
    return this.tail - this.head;
  }

  get work(): number {
    return 2 * this.arrived - this.present;
  }

  advance(arrivals: number): boolean {
    const { blocks } = this.machine;
    for (let budget = BLOCKS_PER_CALL; budget > 0 && this.arrived < arrivals; budget--) {
      if (this.used === this.length) {
        blocks.refill(Purpose.interval);
        this.length = blocks.refill(Purpose.service);
        this.used = 0;
      }
      const count = Math.min(arrivals - this.arrived, this.length - this.used) | 0;
      if (this.tail + count > this.departures.length) this.makeRoom(count);
      this.run(this.used, this.used + count);
      this.used += count;
      this.arrived += count;
    }
    return this.arrived >= arrivals;
  }

  private run(from: number, to: number): void {
    const { exports, views, blocks } = this.machine;
    const { results, waits } = views;
    const durations = blocks.of(Purpose.service);
    exports.runLindley(from, to, this.backlog);
    this.backlog = waits[to - 1] + durations[to - 1];
    this.clock += results[0];
    this.time += results[0];
    this.idle += results[1];
    this.waits += results[2];
    this.services += results[3];
    this.delayed += results[4];
    if (this.setup.params[Param.answerWithin] > 0) this.countInTime(waits, from, to);
    this.keepPresent(waits, durations, from, to);
  }

  private isInTime(wait: number): boolean {
    return wait > 0 && wait <= this.setup.params[Param.answerWithin];
  }

  private countInTime(waits: Float64Array, from: number, to: number): void {
    for (let i = from; i < to; i++) this.inTime += Number(this.isInTime(waits[i]));
  }

  /** Notes those of the last `run` who are still present, from the back: who waits starts as the one before leaves. */
  private keepPresent(waits: Float64Array, durations: Float64Array, from: number, to: number): void {
    this.tail += to - from;
    let left = this.backlog;
    for (let i = to - 1, place = this.tail - 1; i >= from; i--, place--) {
      this.departures[place] = this.clock + left;
      this.ownWaits[place] = waits[i];
      left -= durations[i];
      if (waits[i] > 0 && left >= 0) continue;
      this.head = place;
      break;
    }
    this.dropDeparted();
  }

  /** Moves `head` to the first customer still present; the last arrival always is. */
  private dropDeparted(): void {
    let last = this.tail - 1;
    while (this.head < last) {
      const middle = (this.head + last) >> 1;
      if (this.departures[middle] < this.clock) this.head = middle + 1;
      else last = middle;
    }
    if (this.present > LIMITS.customers) throw overload();
  }

  /** Moves those present to the front and resets the clock. */
  private makeRoom(count: number): void {
    const { present, departures, ownWaits } = this;
    if (2 * (present + count) > departures.length) {
      this.departures = new Float64Array(4 * (present + count));
      this.ownWaits = new Float64Array(this.departures.length);
    }
    for (let i = 0; i < present; i++) {
      this.departures[i] = departures[this.head + i] - this.clock;
      this.ownWaits[i] = ownWaits[this.head + i];
    }
    this.head = 0;
    this.tail = present;
    this.clock = 0;
  }

  readTally(tally: Tally): void {
    // Each waiting customer has until its predecessor leaves still to wait.
    let waitsAhead = 0;
    for (let i = this.head; i < this.tail - 1; i++) waitsAhead += this.departures[i] - this.clock;
    tally.fill(0);
    tally[Sum.time] = this.time;
    tally[Sum.idleArea] = tally[Sum.emptyTime] = this.idle;
    tally[Sum.serviceArea] = Math.max(0, this.services - this.backlog);
    tally[Sum.bufferArea] = Math.max(0, this.waits - waitsAhead);
    tally[Sum.arrivals] = this.arrived;
    tally[Sum.completions] = tally[Sum.served] = this.arrived - this.present;
    tally[Sum.events] = this.work;
    tally[Sum.servedAtOnce] = this.arrived - this.delayed;
    tally[Sum.delayed] = this.delayed;
    tally[Sum.answered] = this.delayed - this.queued;
    tally[Sum.answeredInTime] = this.inTime;
    tally[Sum.answerWait] = this.waits;
    for (let i = this.head + 1; i < this.tail; i++) {
      tally[Sum.answeredInTime] -= Number(this.isInTime(this.ownWaits[i]));
      tally[Sum.answerWait] -= this.ownWaits[i];
    }
    if (tally[Sum.answered] === 0) tally[Sum.answerWait] = 0;
    toModelTime(tally, this.setup.ticks);
  }
}
