import { Param } from "../../layout";
import { customerOf } from "../customers";
import { grow } from "../grow";
import { flag } from "../params";

/**
 * Pending times, each with a tag, in parallel typed arrays. The earliest is at index 0, and unused places hold
 * Infinity, so `times[0]` is the next time even when there is none. The other files of this folder keep the order.
 */
@unmanaged
export class Timers {
  times: StaticArray<f64>;
  tags: StaticArray<u32>;
  size: i32;
  /** The size at which the arrays must grow. Past it lie four more places, so every parent has readable children. */
  room: i32;

  clear(): void {
    this.times = new StaticArray<f64>(16).fill(Infinity);
    this.tags = new StaticArray<u32>(16);
    this.size = 0;
    this.room = 12;
  }

  /** Returns a new place at the end. */
  @inline
  extend(): i32 {
    if (this.size === this.room) this.expand();
    return this.size++;
  }

  private expand(): void {
    const length = this.times.length;
    this.times = grow<f64>(this.times, 2 * length).fill(Infinity, length);
    this.tags = grow<u32>(this.tags, 2 * length);
    this.room = 2 * length - 4;
  }

  /** Moves the origin of time forward. */
  shift(by: f64): void {
    for (let i = 0; i < this.size; i++) this.times[i] -= by;
  }
}

/** Whether a customer's timer comes before another's. Of equal times, the oldest customer's is first. */
export function precedes(time: f64, tag: u32, otherTime: f64, otherTag: u32): bool {
  return time === otherTime && !flag(Param.onlyCounts)
    ? customerOf(tag).serial < customerOf(otherTag).serial
    : time < otherTime;
}
