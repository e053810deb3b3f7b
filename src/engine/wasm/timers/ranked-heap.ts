// A binary min-heap of customers' timers, in which equal times go oldest customer first. Where timers can be
// cancelled, `slot` is the offset of the customer's field that follows its position.
import { Customer, tagOf } from "../customers";
import { precedes, Timers } from "./timers";

export const NO_SLOT: usize = 0;

function put(timers: Timers, index: i32, time: f64, tag: u32, slot: usize): void {
  timers.times[index] = time;
  timers.tags[index] = tag;
  if (slot !== NO_SLOT) store<i32>(tag + slot, index);
}

/** Sifts a timer up or down from a hole. */
export function rankedPlace(timers: Timers, start: i32, time: f64, tag: u32, slot: usize): void {
  const times = timers.times;
  const tags = timers.tags;
  let hole = start;
  while (hole > 0) {
    const parent = (hole - 1) >> 1;
    if (precedes(times[parent], tags[parent], time, tag)) break;
    put(timers, hole, times[parent], tags[parent], slot);
    hole = parent;
  }
  for (let child = 2 * hole + 1; child < timers.size; child = 2 * hole + 1) {
    if (child + 1 < timers.size)
      child += i32(precedes(times[child + 1], tags[child + 1], times[child], tags[child]));
    if (precedes(time, tag, times[child], tags[child])) break;
    put(timers, hole, times[child], tags[child], slot);
    hole = child;
  }
  put(timers, hole, time, tag, slot);
}

export function rankedRemove(timers: Timers, hole: i32, slot: usize): void {
  const last = --timers.size;
  const time = timers.times[last];
  timers.times[last] = Infinity;
  if (hole < last) rankedPlace(timers, hole, time, timers.tags[last], slot);
}

export function setDeadline(deadlines: Timers, time: f64, customer: Customer): void {
  rankedPlace(deadlines, deadlines.extend(), time, tagOf(customer), offsetof<Customer>("slot"));
}

export function cancelDeadline(deadlines: Timers, customer: Customer): void {
  rankedRemove(deadlines, customer.slot, offsetof<Customer>("slot"));
}

export function setTimeoutOf(timeouts: Timers, customer: Customer): void {
  rankedPlace(
    timeouts,
    timeouts.extend(),
    customer.expires,
    tagOf(customer),
    offsetof<Customer>("timeoutSlot"),
  );
}

export function cancelTimeoutOf(timeouts: Timers, customer: Customer): void {
  rankedRemove(timeouts, customer.timeoutSlot, offsetof<Customer>("timeoutSlot"));
}
