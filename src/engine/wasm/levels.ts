// How near the system is to a rare event. While a run splits, the loop hands back whenever that leaves a band.
import { LevelKind, Param } from "../layout";
import { timeouts } from "./attempts";
import { Customer, customerOf } from "./customers";
import { buffer } from "./moves";
import { real, whole } from "./params";
import { state } from "./state";

export function clearBand(): void {
  setBand(0, i32.MAX_VALUE);
}

/** Places in the buffer that `lateness` looks at, so that it costs the same however long the queue. */
const LOOKS = 16;
const LATEST: f64 = 1e9;

/**
 * In a queue of exponential times, each request ahead and each 1 / pace of an attempt's age raise its chance to time
 * out by about the same factor. Any function of the state would keep the estimate unbiased.
 */
function progress(attempt: Customer, ahead: i32): i32 {
  return ahead + i32(min(real(Param.pace) * (state.now - attempt.made), LATEST));
}

function lateness(station: i32): i32 {
  if (timeouts.size === 0) return station;
  const occupied = station - state.queued;
  const oldest = timeouts.first();
  const isOvertaken = !oldest.isInService && state.queued > whole(Param.lifoAbove);
  let latest = max(station, progress(oldest, isOvertaken ? station : occupied));
  if (state.queued > whole(Param.lifoAbove)) return latest;
  for (let place = buffer.span - 1; place >= 0; place -= 1 + buffer.span / LOOKS) {
    const tag = buffer.at(place);
    if (tag !== 0 && !customerOf(tag).isStale)
      latest = max(latest, progress(customerOf(tag), occupied + min(place + 1, state.queued)));
  }
  return latest;
}

export function level(): i32 {
  const system = state.present + state.down - state.away;
  if (whole(Param.levels) === LevelKind.lateness) return lateness(system - state.orbiting);
  return whole(Param.levels) === LevelKind.station ? system - state.orbiting : system;
}

export function setBand(low: i32, high: i32): void {
  state.lowestLevel = low;
  state.highestLevel = high;
}

export function leftBand(): bool {
  const now = level();
  return now < state.lowestLevel || now > state.highestLevel;
}
