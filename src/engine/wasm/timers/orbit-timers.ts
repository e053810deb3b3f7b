// The orbit's timers, in the structure that Param.timers names.
import { Param, TimerKind } from "../../layout";
import { whole } from "../params";
import { rankedPlace, rankedPop } from "./ranked-heap";
import { sortedPop, sortedPush, sortedReplace } from "./sorted-array";
import { Stage } from "./staged-heap";
import { heapPop, heapPush, heapReplace } from "./time-heap";
import { Timers } from "./timers";

export const timers = changetype<Timers>(memory.data(offsetof<Timers>(), 8));
const stage = changetype<Stage>(memory.data(offsetof<Stage>(), 8));

export function clear(): void {
  timers.clear();
  stage.clear(timers);
}

export function firstTime(): f64 {
  return timers.times[0];
}

export function firstTag(): u32 {
  return timers.tags[0];
}

export function push(time: f64, tag: u32): void {
  const kind = whole(Param.timers);
  if (kind === TimerKind.heap) inline.always(heapPush(timers, time, tag));
  else if (kind === TimerKind.stagedHeap) stage.push(time, tag);
  else if (kind === TimerKind.rankedHeap) rankedPlace(timers, timers.extend(), time, tag);
  else sortedPush(timers, time, tag);
}

/** Removes the earliest timer and adds another. */
export function replace(time: f64, tag: u32): void {
  const kind = whole(Param.timers);
  if (kind === TimerKind.heap) inline.always(heapReplace(timers, time, tag));
  else if (kind === TimerKind.stagedHeap) stage.replace(time, tag);
  else if (kind === TimerKind.rankedHeap) rankedPlace(timers, 0, time, tag);
  else sortedReplace(timers, time, tag);
}

export function pop(): void {
  const kind = whole(Param.timers);
  if (kind === TimerKind.heap) inline.always(heapPop(timers));
  else if (kind === TimerKind.stagedHeap) stage.pop();
  else if (kind === TimerKind.rankedHeap) rankedPop(timers);
  else sortedPop(timers);
}

export function shift(by: f64): void {
  stage.flush();
  timers.shift(by);
}
