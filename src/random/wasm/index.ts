// AssemblyScript, compiled by the build. Each fill writes `count` numbers to BLOCK and advances STATE.
import { expOfPair, MOST_EXPONENT } from "./exp";
import { philox } from "./philox";
import { fill, fillBits, unit } from "./xoshiro";
import { fillExponentials, fillNormals } from "./ziggurat";

export { STATE } from "./xoshiro";
export { fillBits, philox };

export const BLOCK: usize = memory.data(1024 * 8, 16);

@unmanaged
class Uniforms {
  @inline
  put(at: usize, bits: u64, min: f64, width: f64): void {
    store<f64>(at, min + width * unit(bits));
  }
}

export function uniform(count: i32, min: f64, width: f64): void {
  fill<Uniforms>(BLOCK, count, min, width);
}

export function exponential(count: i32, mean: f64): void {
  fillExponentials(BLOCK, count, mean);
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
  fillNormals(BLOCK, count, mu, sigma);
  exponentiate(count);
}
