// AssemblyScript, compiled by the build. Each fill writes `count` numbers to BLOCK and advances STATE.
import { expOfPair, MOST_EXPONENT } from "./exp";
import { philox } from "./philox";
import { fillBits, unit } from "./xoshiro";
import { exponentialFrom, normalFrom } from "./ziggurat";

export { STATE } from "./xoshiro";
export { fillBits, philox };

export const BLOCK: usize = memory.data(1024 * 8, 16);

export function uniform(count: i32, min: f64, width: f64): void {
  fillBits(BLOCK, count);
  for (let at = BLOCK, end = BLOCK + count * 8; at < end; at += 8) {
    store<f64>(at, min + width * unit(load<u64>(at)));
  }
}

export function exponential(count: i32, mean: f64): void {
  fillBits(BLOCK, count);
  for (let at = BLOCK, end = BLOCK + count * 8; at < end; at += 8) {
    store<f64>(at, mean * inline.always(exponentialFrom(load<u64>(at))));
  }
}

/** Replaces the numbers in BLOCK by their exponentials, which is faster if none is further from 0 than MOST_EXPONENT. */
export function exponentiate(count: i32): void {
  for (let at = BLOCK, end = BLOCK + count * 8; at < end; at += 16) {
    const pair = v128.load(at);
    if (i64x2.all_true(f64x2.le(f64x2.abs(pair), f64x2.splat(MOST_EXPONENT))))
      v128.store(at, expOfPair(pair));
    else for (let one = at; one < at + 16; one += 8) store<f64>(one, Math.exp(load<f64>(one)));
  }
}

/** exp(mu + sigma·Z), for a standard normal Z. */
export function lognormal(count: i32, mu: f64, sigma: f64): void {
  fillBits(BLOCK, count);
  for (let at = BLOCK, end = BLOCK + count * 8; at < end; at += 8) {
    store<f64>(at, mu + sigma * inline.always(normalFrom(load<u64>(at))));
  }
  exponentiate(count);
}
