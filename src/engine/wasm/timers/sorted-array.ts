// The orbit of Florea and Nănău, "An algorithmic approach of retrial queuing system with one serving station":
// scan for the place, then shift. Every operation is O(n); it is the baseline for the heaps.
import { precedes, Timers } from "./timers";

/** The first place from `start` whose timer comes after this one. */
function scan(timers: Timers, start: i32, time: f64, tag: u32): i32 {
  const times = timers.times;
  let place = start;
  while (times[place] < time) place++;
  while (place < timers.size && precedes(times[place], timers.tags[place], time, tag)) place++;
  return place;
}

function closeUp(timers: Timers, count: i32): void {
  const times = timers.times;
  const tags = timers.tags;
  for (let i = 0; i < count; i++) {
    times[i] = times[i + 1];
    tags[i] = tags[i + 1];
  }
}

export function sortedPush(timers: Timers, time: f64, tag: u32): void {
  const place = scan(timers, 0, time, tag);
  const end = timers.extend();
  const times = timers.times;
  const tags = timers.tags;
  for (let i = end; i > place; i--) {
    times[i] = times[i - 1];
    tags[i] = tags[i - 1];
  }
  times[place] = time;
  tags[place] = tag;
}

export function sortedReplace(timers: Timers, time: f64, tag: u32): void {
  const place = scan(timers, 1, time, tag) - 1;
  closeUp(timers, place);
  timers.times[place] = time;
  timers.tags[place] = tag;
}

export function sortedPop(timers: Timers): void {
  closeUp(timers, timers.size--);
}
