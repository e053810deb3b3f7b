// What the host has written before each replication. variants.ts turns integers that are read from a fixed address into
// constants, so these functions must be inlined.
import { Chance, Param, Purpose } from "../layout";
import { CHANCES, ODDS, REALS, WHOLES } from "../memory-map";

export function real(param: Param): f64 {
  return load<f64>(REALS + 8 * param);
}

export function whole(param: Param): i32 {
  return load<i32>(WHOLES + 4 * param);
}

export function flag(param: Param): bool {
  return whole(param) !== 0;
}

export function odds(purpose: Purpose): f64 {
  return load<f64>(ODDS + 8 * purpose);
}

export function chance(purpose: Purpose): Chance {
  return load<i32>(CHANCES + 4 * purpose);
}
