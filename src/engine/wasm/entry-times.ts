import { Sum } from "../tally";
import { isInTime } from "./attempts";
import { add } from "./state";

/** All that the counting loop knows of those in the buffer: when each came, in a ring. */
@unmanaged
class EntryTimes {
  private times: StaticArray<f64>;
  /** The length, a power of two, less one. */
  private mask: i32;
  private head: i32;
  private size: i32;

  clear(): void {
    this.times = new StaticArray<f64>(16);
    this.mask = 15;
    this.head = 0;
    this.size = 0;
  }

  @inline
  push(now: f64): void {
    if (this.size > this.mask) this.expand();
    this.times[(this.head + this.size++) & this.mask] = now;
  }

  /** The first in the buffer starts service. */
  @inline
  answer(now: f64): void {
    const made = this.times[this.head];
    this.head = (this.head + 1) & this.mask;
    this.size--;
    add(Sum.answered, 1);
    add(Sum.answerWait, now - made);
    if (isInTime(made, now)) add(Sum.answeredInTime, 1);
  }

  private expand(): void {
    const larger = new StaticArray<f64>(2 * this.size);
    for (let i = 0; i < this.size; i++) larger[i] = this.times[(this.head + i) & this.mask];
    this.times = larger;
    this.mask = larger.length - 1;
    this.head = 0;
  }

  shift(by: f64): void {
    for (let i = 0; i < this.size; i++) this.times[(this.head + i) & this.mask] -= by;
  }
}

export const entryTimes = changetype<EntryTimes>(memory.data(offsetof<EntryTimes>(), 8));
