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

/** Removes the earliest timer and adds another, in one sift. */
export function heapReplace(timers: Timers, time: f64, tag: u32): void {
  const times = timers.times;
  const tags = timers.tags;
  const size = timers.size;
  let hole = 0;
  for (let first = 1; first < size; first = 4 * hole + 1) {
    // The least child by arithmetic, since a branch here would be mispredicted half the time.
    const left = first + i32(times[first + 1] < times[first]);
    const right = first + 2 + i32(times[first + 3] < times[first + 2]);
    const least = left + ((right - left) & -i32(times[right] < times[left]));
    if (times[least] >= time) break;
    times[hole] = times[least];
    tags[hole] = tags[least];
    hole = least;
  }
  times[hole] = time;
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
