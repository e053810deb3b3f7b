import { RESULTS } from "../memory-map";

function report(index: i32, pair: v128): void {
  store<f64>(RESULTS + 8 * index, f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1));
}

/**
 * For the draws at `values` and their `marks`, writes to RESULTS what DrawSums keeps: Σz, Σz², Σz⁴ and Σz times each
 * mark, where z = (draw − mean) · scale. With `odds`, a draw counts as 1 below them and 0 above.
 */
export function sumBlock(values: usize, marks: usize, count: i32, mean: f64, scale: f64, odds: f64): void {
  const means = f64x2.splat(mean);
  const scales = f64x2.splat(scale);
  let plain = f64x2.splat(0);
  let squares = plain;
  let fourths = plain;
  let byFirst = plain;
  let bySecond = plain;
  for (let i = 0; i < count; i += 2) {
    let pair = v128.load(values + 8 * i);
    if (odds > 0) pair = v128.and(f64x2.lt(pair, f64x2.splat(odds)), f64x2.splat(1));
    let z = f64x2.mul(f64x2.sub(pair, means), scales);
    if (i + 1 === count) z = f64x2.replace_lane(z, 1, 0);
    const square = f64x2.mul(z, z);
    const both = v128.load(marks + 8 * i);
    const firsts = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(both, both, 0, 2, 0, 2));
    const seconds = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(both, both, 1, 3, 1, 3));
    plain = f64x2.add(plain, z);
    squares = f64x2.add(squares, square);
    fourths = f64x2.add(fourths, f64x2.mul(square, square));
    byFirst = f64x2.add(byFirst, f64x2.mul(z, firsts));
    bySecond = f64x2.add(bySecond, f64x2.mul(z, seconds));
  }
  report(0, plain);
  report(1, squares);
  report(2, fourths);
  report(3, byFirst);
  report(4, bySecond);
}
