// How near the system is to a rare event. While a run splits, the loop hands back whenever that leaves a band.
import { LevelKind, Param } from "../layout";
import { whole } from "./params";
import { state } from "./state";

let lowest = 0;
let highest = 0;

export function clearBand(): void {
  setBand(0, i32.MAX_VALUE);
}

export function level(): i32 {
  return state.present + state.down - (whole(Param.levels) === LevelKind.station ? state.orbiting : 0);
}

export function setBand(low: i32, high: i32): void {
  lowest = low;
  highest = high;
}

export function leftBand(): bool {
  const now = level();
  return now < lowest || now > highest;
}
