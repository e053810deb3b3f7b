// What only a run up to a horizon needs: the moment of recovery, and the fates of the attempts that are open at its end.
import { Param } from "../layout";
import { arrivals } from "./arrivals";
import { attempts } from "./attempts";
import { advance } from "./event-loop";
import { flag, real, whole } from "./params";
import { state } from "./state";

/** Looks at the state that has held from `from` until now. */
export function watchRecovery(from: f64): void {
  if (state.recovery >= 0 || state.present > whole(Param.recoverySize)) return;
  const start = real(Param.recoveryFrom) - state.origin;
  if (from >= start || state.now > start) state.recovery = max(from - start, 0);
}

/** Handles up to `budget` events past the horizon. Returns how many attempts are then undecided. */
export function runOn(budget: i32): i32 {
  // Where nobody can overtake or interrupt, later arrivals decide nothing and would only fill the memory.
  const arrivalsMatter = whole(Param.lifoAbove) < whole(Param.bufferPlaces) || flag(Param.collisions);
  if (!arrivalsMatter && !flag(Param.sources)) arrivals.next = Infinity;
  for (let left = budget; left > 0 && attempts.undecided > 0; left--) advance(Infinity, Infinity, 1);
  return attempts.undecided;
}
