// A binary min-heap of customers' timers, in which equal times go oldest customer first. With `cancellable`,
// each customer's `slot` follows its position; a customer can be in only one such heap at a time.
import { Customer, customerOf, tagOf } from "../customers";
import { precedes, Timers } from "./timers";

function put(timers: Timers, index: i32, time: f64, tag: u32, cancellable: bool): void {
  timers.times[index] = time;
  timers.tags[index] = tag;
  if (cancellable) customerOf(tag).slot = index;
}

/** Sifts a timer up or down from a hole. */
export function rankedPlace(timers: Timers, start: i32, time: f64, tag: u32, cancellable: bool): void {
  const times = timers.times;
  const tags = timers.tags;
  let hole = start;
  while (hole > 0) {
    const parent = (hole - 1) >> 1;
    if (precedes(times[parent], tags[parent], time, tag)) break;
    put(timers, hole, times[parent], tags[parent], cancellable);
    hole = parent;
  }
  for (let child = 2 * hole + 1; child < timers.size; child = 2 * hole + 1) {
    if (child + 1 < timers.size)
      child += i32(precedes(times[child + 1], tags[child + 1], times[child], tags[child]));
    if (precedes(time, tag, times[child], tags[child])) break;
    put(timers, hole, times[child], tags[child], cancellable);
    hole = child;
  }
  put(timers, hole, time, tag, cancellable);
}

export function rankedRemove(timers: Timers, hole: i32, cancellable: bool): void {
  const last = --timers.size;
  const time = timers.times[last];
  timers.times[last] = Infinity;
  if (hole < last) rankedPlace(timers, hole, time, timers.tags[last], cancellable);
}

export function setDeadline(deadlines: Timers, time: f64, customer: Customer): void {
  rankedPlace(deadlines, deadlines.extend(), time, tagOf(customer), true);
}

export function cancelDeadline(deadlines: Timers, customer: Customer): void {
  rankedRemove(deadlines, customer.slot, true);
}
