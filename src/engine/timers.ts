import { grow } from "./grow.js";

/**
 * Pending times, each with an integer tag, in parallel typed arrays. The earliest is at index 0, and unused
 * places hold Infinity, so `times[0]` is the next time even when there is none.
 */
export abstract class Timers {
  times = new Float64Array(8).fill(Infinity);
  tags = new Int32Array(8);
  size = 0;
  /** The time being placed. It travels in a field because V8 allocates a double that is passed to a real call. */
  protected time = Infinity;

  push(time: number, tag: number): void {
    this.time = time;
    this.insert(tag);
  }

  /** Removes the earliest timer and adds another, in one operation. */
  replace(time: number, tag: number): void {
    this.time = time;
    this.replaceFirst(tag);
  }

  /** Removes the earliest timer. */
  abstract pop(): void;
  protected abstract insert(tag: number): void;
  protected abstract replaceFirst(tag: number): void;

  /** Moves the origin of time forward. */
  shift(by: number): void {
    for (let i = 0; i < this.size; i++) this.times[i] -= by;
  }

  protected expand(): void {
    this.times = grow(this.times, 4 * this.times.length, Infinity);
    this.tags = grow(this.tags, this.times.length);
  }
}
