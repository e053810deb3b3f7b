// AssemblyScript, compiled by the build. Each fill writes `count` numbers to BLOCK and advances STATE.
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

/** exp(mu + sigma·Z), for a standard normal Z. */
export function lognormal(count: i32, mu: f64, sigma: f64): void {
  fillBits(BLOCK, count);
  for (let at = BLOCK, end = BLOCK + count * 8; at < end; at += 8) {
    store<f64>(at, Math.exp(mu + sigma * inline.always(normalFrom(load<u64>(at)))));
  }
}
