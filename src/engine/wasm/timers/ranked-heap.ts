// A binary min-heap of customers' timers, in which equal times go oldest customer first.
import { precedes, Timers } from "./timers";

function put(timers: Timers, index: i32, time: f64, tag: u32): void {
  timers.times[index] = time;
  timers.tags[index] = tag;
}

/** Sifts a timer up or down from a hole. */
export function rankedPlace(timers: Timers, start: i32, time: f64, tag: u32): void {
  const times = timers.times;
  const tags = timers.tags;
  let hole = start;
  while (hole > 0) {
    const parent = (hole - 1) >> 1;
    if (precedes(times[parent], tags[parent], time, tag)) break;
    put(timers, hole, times[parent], tags[parent]);
    hole = parent;
  }
  for (let child = 2 * hole + 1; child < timers.size; child = 2 * hole + 1) {
    if (child + 1 < timers.size)
      child += i32(precedes(times[child + 1], tags[child + 1], times[child], tags[child]));
    if (precedes(time, tag, times[child], tags[child])) break;
    put(timers, hole, times[child], tags[child]);
    hole = child;
  }
  put(timers, hole, time, tag);
}

export function rankedPop(timers: Timers): void {
  const last = --timers.size;
  const time = timers.times[last];
  timers.times[last] = Infinity;
  if (last > 0) rankedPlace(timers, 0, time, timers.tags[last]);
}
