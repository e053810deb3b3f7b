import { Param } from "../../layout";
import { customerOf } from "../customers";
import { flag, real } from "../params";
import { heapPop, heapPush, heapReplace } from "./time-heap";
import { Timers } from "./timers";

/** Below this size the heap alone is faster. */
const LEAST_STAGED = 2048;
/** Timers that a bucket is expected to hold when it falls due, and the most it can. */
const EXPECTED = 64;
const CAPACITY = 100;
/** How far ahead the buckets reach, in mean delays. */
const REACH = 2.5;
const MOST_BUCKETS = 1 << 17;

/**
 * A ring of time buckets in front of a heap, after Brown, "Calendar queues". A timer waits unsorted in its bucket
 * and enters the heap shortly before it is due, so the heap stays small and in cache. A timer that is too far
 * ahead, or finds its bucket full, goes straight to the heap: the order is always exact, and the worst case O(log n).
 */
@unmanaged
export class Stage {
  private timers: Timers;
  /** Pairs of time and tag, CAPACITY of them for each bucket. */
  private slots: StaticArray<f64>;
  private counts: StaticArray<u8>;
  private buckets: i32;
  private staged: i32;
  /** Buckets per tick. */
  private density: f64;
  private base: f64;
  /** The first bucket not yet moved to the heap, counted from `base`, and its place in the ring. */
  private due: f64;
  private dueAt: i32;
  /** The buckets are laid out anew when the number of timers leaves this range. */
  private fewest: i32;
  private most: i32;
  /** Takes the loads that warm the cache, which would otherwise be optimised away. */
  sink: f64;

  clear(timers: Timers): void {
    memory.fill(changetype<usize>(this), 0, offsetof<Stage>());
    this.timers = timers;
    this.counts = new StaticArray<u8>(0);
    this.most = LEAST_STAGED;
  }

  push(time: f64, tag: u32): void {
    if (!this.stage(time, tag)) heapPush(this.timers, time, tag);
    this.settle();
  }

  replace(time: f64, tag: u32): void {
    if (this.stage(time, tag)) heapPop(this.timers);
    else heapReplace(this.timers, time, tag);
    this.settle();
  }

  pop(): void {
    heapPop(this.timers);
    this.settle();
  }

  private stage(time: f64, tag: u32): bool {
    const ahead = (time - this.base) * this.density - this.due;
    if (!(ahead >= 0 && ahead < this.buckets)) return false;
    const unwrapped = this.dueAt + i32(ahead);
    const bucket = unwrapped - (this.buckets & -i32(unwrapped >= this.buckets));
    const count = i32(this.counts[bucket]);
    if (count === CAPACITY) return false;
    this.counts[bucket] = u8(count + 1);
    const slot = 2 * (bucket * CAPACITY + count);
    this.slots[slot] = time;
    this.slots[slot + 1] = reinterpret<f64>(u64(tag));
    this.staged++;
    return true;
  }

  /** Moves buckets to the heap until its top precedes all that is still staged. */
  private settle(): void {
    const total = this.timers.size + this.staged;
    if (total > this.most || total < this.fewest) this.rebuild();
    while (this.staged > 0 && (this.timers.times[0] - this.base) * this.density >= this.due) this.unstage();
  }

  private unstage(): void {
    const slots = this.slots;
    const count = i32(this.counts[this.dueAt]);
    const first = 2 * this.dueAt * CAPACITY;
    const end = first + 2 * count;
    if (!flag(Param.onlyCounts)) {
      // Fetching the customers' records together overlaps their cache misses.
      let sink: f64 = 0;
      for (let slot = first; slot < end; slot += 2)
        sink += customerOf(u32(reinterpret<u64>(slots[slot + 1]))).factor;
      this.sink = sink;
    }
    for (let slot = first; slot < end; slot += 2)
      heapPush(this.timers, slots[slot], u32(reinterpret<u64>(slots[slot + 1])));
    this.staged -= count;
    this.counts[this.dueAt] = 0;
    this.due++;
    this.dueAt = this.dueAt + 1 === this.buckets ? 0 : this.dueAt + 1;
  }

  /** Moves every timer to the heap. The next operation lays the buckets out anew. */
  flush(): void {
    while (this.staged > 0) this.unstage();
    this.buckets = 0;
    this.most = 0;
  }

  /** By Little's law, n timers fall due at the rate n / meanDelay, which sets the width of a bucket. */
  private rebuild(): void {
    this.flush();
    const timers = this.timers;
    const total = timers.size;
    this.fewest = total < LEAST_STAGED ? 0 : total / 2;
    this.most = max(LEAST_STAGED, total + total / 4);
    if (total < LEAST_STAGED) return;

    const wanted = (REACH * total) / EXPECTED;
    this.buckets = min(i32(wanted), MOST_BUCKETS);
    if (this.buckets > this.counts.length) {
      const allotted = min(max(this.buckets, 2 * this.counts.length), MOST_BUCKETS);
      this.counts = new StaticArray<u8>(allotted);
      this.slots = new StaticArray<f64>(2 * CAPACITY * allotted);
    }
    this.density = wanted / (REACH * real(Param.meanDelay));
    this.base = timers.times[0];
    this.due = 0;
    this.dueAt = 0;
    // In place: the new heap never reaches the timers that are still to be read.
    timers.size = 0;
    for (let i = 0; i < total; i++) {
      const time = timers.times[i];
      timers.times[i] = Infinity;
      if (!this.stage(time, timers.tags[i])) heapPush(timers, time, timers.tags[i]);
    }
  }
}
