// exp(x) = 2^k · exp(r), with k the whole number nearest to x / ln 2, so that |r| ≤ ln 2 / 2 (Cody and Waite, "Software
// manual for the elementary functions"). Taylor's series up to r^13 then leaves an error far below the last bit.

/** Adding this rounds to a whole number, and leaves that number in the lowest bits. */
const ROUNDER: f64 = 6755399441055744;
/** ln 2 in two parts. The first is short, so that its multiples are exact. */
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;
/** Up to here the result is a normal number. */
export const MOST_EXPONENT: f64 = 700;

/** a + b·r */
function line(a: f64, b: f64, r: v128): v128 {
  return f64x2.add(f64x2.splat(a), f64x2.mul(f64x2.splat(b), r));
}

/** a + b·power */
function join(a: v128, b: v128, power: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, power));
}

/** Of two numbers at once, each within ±MOST_EXPONENT. */
export function expOfPair(x: v128): v128 {
  const rounded = line(ROUNDER, Math.LOG2E, x);
  const k = f64x2.sub(rounded, f64x2.splat(ROUNDER));
  const r = join(join(x, k, f64x2.splat(-LN2_HIGH)), k, f64x2.splat(-LN2_LOW));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  // Estrin's scheme, whose steps wait less for one another than Horner's.
  const from2 = join(line(1.0 / 2, 1.0 / 6, r), line(1.0 / 24, 1.0 / 120, r), r2);
  const from6 = join(line(1.0 / 720, 1.0 / 5040, r), line(1.0 / 40320, 1.0 / 362880, r), r2);
  const from10 = join(line(1.0 / 3628800, 1.0 / 39916800, r), line(1.0 / 479001600, 1.0 / 6227020800, r), r2);
  const series = f64x2.add(f64x2.splat(1), join(r, join(from2, join(from6, from10, r4), r4), r2));
  return i64x2.add(series, i64x2.shl(rounded, 52));
}
