// A 4-ary min-heap: the children of i are 4i+1 … 4i+4. Equal times come out in no particular order.
import { Timers } from "./timers";

export function heapPush(timers: Timers, time: f64, tag: u32): void {
  let hole = timers.extend();
  const times = timers.times;
  const tags = timers.tags;
  while (hole > 0) {
    const parent = (hole - 1) >> 2;
    if (times[parent] <= time) break;
    times[hole] = times[parent];
    tags[hole] = tags[parent];
    hole = parent;
  }
  times[hole] = time;
  tags[hole] = tag;
}

/**
 * Removes the earliest timer and adds another, in one sift. Any branch on the times would be a coin toss to the
 * processor, so it takes a step for every level, and a timer that has found its place stays there.
 */
export function heapReplace(timers: Timers, time: f64, tag: u32): void {
  // Times are never negative, so their bits order as they do, and integers can be chosen without a branch.
  const keys = changetype<StaticArray<i64>>(timers.times);
  const key = reinterpret<i64>(time);
  const tags = timers.tags;
  const size = timers.size;
  let hole = 0;
  for (let level = 1; level < size; level = 4 * level + 1) {
    const first = min(4 * hole + 1, size);
    const children = changetype<usize>(keys) + 8 * first;
    const a = load<i64>(children);
    const b = load<i64>(children, 8);
    const c = load<i64>(children, 16);
    const d = load<i64>(children, 24);
    const left = min(a, b);
    const right = min(c, d);
    const least = min(left, right);
    const child = first + select(2 + i32(d < c), i32(b < a), right < left);
    keys[hole] = least;
    tags[hole] = tags[child];
    hole = select(child, hole, least < key);
  }
  keys[hole] = key;
  tags[hole] = tag;
}

export function heapPop(timers: Timers): void {
  const last = --timers.size;
  const time = timers.times[last];
  timers.times[last] = Infinity;
  if (last > 0) heapReplace(timers, time, timers.tags[last]);
}

/** Restores the order after any of the times have changed. In place: the new heap never reaches the timers still to be read. */
export function heapRebuild(timers: Timers): void {
  const size = timers.size;
  timers.size = 0;
  for (let i = 0; i < size; i++) heapPush(timers, timers.times[i], timers.tags[i]);
}
