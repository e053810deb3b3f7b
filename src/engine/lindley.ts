import { LIMITS } from "../base/limits.js";
import { Sampler } from "../random/sampler.js";
import { MAX_BLOCK } from "../random/stream.js";
import type { Engine, Histograms } from "./engine.js";
import { Param, Purpose } from "./layout.js";
import { overload } from "./overload.js";
import type { Setup } from "./setup.js";
import { Sum, type Tally, toModelTime } from "./tally.js";

const BLOCKS_PER_CALL = 64;
/** Marks are whole numbers, so they count work in such parts of a mean service. */
const MARKS_PER_SERVICE = 64;

/** The waits of the customers in the present block, and the marks of their draws. */
const blockWaits = new Float64Array(MAX_BLOCK);
const marks = new Int32Array(2 * MAX_BLOCK);

/** A draw is marked with the work ahead of it, and with that work capped, which tells whether the server may fall idle. */
function mark(i: number, work: number): void {
  marks[2 * i] = work;
  marks[2 * i + 1] = Math.min(marks[2 * i], 2 * MARKS_PER_SERVICE);
}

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

  private readonly interval: Sampler;
  private readonly service: Sampler;

  constructor(private readonly setup: Setup) {
    this.interval = new Sampler(setup.sources[Purpose.interval]);
    this.service = new Sampler(setup.sources[Purpose.service]);
  }

  get bytes(): number {
    return 2 * this.departures.byteLength;
  }

  takeHistograms(): Histograms {
    return {};
  }

  /** The sums are always up to date. */
  sumDraws(): void {}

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
    const { interval, service } = this;
    for (let budget = BLOCKS_PER_CALL; budget > 0 && this.arrived < arrivals; budget--) {
      // Both samplers give one draw per customer, so their blocks stay in step.
      if (interval.index === interval.block.length) {
        interval.refill();
        service.refill();
      }
      const count = Math.min(arrivals - this.arrived, interval.block.length - interval.index) | 0;
      if (this.tail + count > this.departures.length) this.makeRoom(count);
      const { backlog } = this;
      this.run(interval.block, service.block, interval.index, interval.index + count);
      if (this.setup.params[Param.answerWithin] > 0) this.countInTime(interval.index, interval.index + count);
      if (this.setup.isSumming) this.sumBlock(backlog, interval.index, interval.index + count);
      this.keepPresent(service.block, interval.index, interval.index + count);
      interval.index += count;
      this.arrived += count;
    }
    return this.arrived >= arrivals;
  }

  private run(gaps: Float64Array, durations: Float64Array, from: number, to: number): void {
    // The unary plus keeps the loop's variable an unboxed double.
    let wait = +this.backlog;
    let duration = 0;
    let time = 0;
    let idle = 0;
    let waits = 0;
    let services = 0;
    let delayed = 0;
    for (let i = from; i < to; i++) {
      // The bracket does not wait for the step before, which is what bounds the speed.
      const left = wait + (duration - gaps[i]);
      // max(0, x) = (x + |x|) / 2, exactly and without a branch.
      wait = (left + Math.abs(left)) * 0.5;
      duration = durations[i];
      time += gaps[i];
      idle += wait - left;
      waits += wait;
      delayed = (delayed + +(wait > 0)) | 0;
      blockWaits[i] = wait;
      services += duration;
    }
    this.backlog = wait + duration;
    this.clock += time;
    this.time += time;
    this.idle += idle;
    this.waits += waits;
    this.services += services;
    this.delayed += delayed;
  }

  private isInTime(wait: number): boolean {
    return wait > 0 && wait <= this.setup.params[Param.answerWithin];
  }

  private countInTime(from: number, to: number): void {
    for (let i = from; i < to; i++) this.inTime += Number(this.isInTime(blockWaits[i]));
  }

  /** Adds the draws of the last `run` to the setup's sums. `backlog` is what it was before them. */
  private sumBlock(backlog: number, from: number, to: number): void {
    const { sums, meanService } = this.setup;
    const scale = MARKS_PER_SERVICE / meanService;
    const durations = this.service.block;
    mark(from, backlog * scale);
    for (let i = from + 1; i < to; i++) mark(i, (blockWaits[i - 1] + durations[i - 1]) * scale);
    sums[Purpose.interval]?.add(this.interval.block, marks, from, to);
    for (let i = from; i < to; i++) mark(i, blockWaits[i] * scale);
    sums[Purpose.service]?.add(durations, marks, from, to);
  }

  /** Notes those of the last `run` who are still present, from the back: who waits starts as the one before leaves. */
  private keepPresent(durations: Float64Array, from: number, to: number): void {
    this.tail += to - from;
    let left = this.backlog;
    for (let i = to - 1, place = this.tail - 1; i >= from; i--, place--) {
      this.departures[place] = this.clock + left;
      this.ownWaits[place] = blockWaits[i];
      left -= durations[i];
      if (blockWaits[i] > 0 && left >= 0) continue;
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
    this.ownWaits.set(ownWaits.subarray(this.head, this.tail));
    for (let i = 0; i < present; i++) this.departures[i] = departures[this.head + i] - this.clock;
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
