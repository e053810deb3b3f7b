import { Param, Purpose } from "../layout";

// The host writes these before each replication: every Param as a double and as an integer, and the
// probability of each yes-or-no Purpose.
export const REALS: usize = memory.data(8 * Param.count, 8);
export const WHOLES: usize = memory.data(4 * Param.count, 4);
export const ODDS: usize = memory.data(8 * Purpose.count, 8);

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
