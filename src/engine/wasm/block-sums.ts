// The loops test their ends last, or V8 would form their constant vectors anew in every turn.
import { RESULTS, SCRATCH } from "../memory-map";

/** Work counts in whole such parts of a mean service. */
const PARTS_PER_SERVICE = 64;

function report(index: i32, pair: v128): void {
  store<f64>(RESULTS + 8 * index, f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1));
}

/** Writes to SCRATCH a 1 for each draw below the odds, and a 0 for the others. */
function writeOutcomes(values: usize, count: i32, odds: f64): void {
  let at = 0;
  do {
    const isBelow = f64x2.lt(v128.load(values + at), f64x2.splat(odds));
    v128.store(at, v128.and(isBelow, f64x2.splat(1)), SCRATCH);
    at += 16;
  } while (at < 8 * count);
}

/** A draw has two i32 for its marks, or an f64 of work, which `parts` scales. */
function sumPairs<Mark>(values: usize, marks: usize, count: i32, mean: f64, scale: f64, parts: f64): void {
  let plain = f64x2.splat(0);
  let squares = plain;
  let fourths = plain;
  let byFirst = plain;
  let bySecond = plain;
  let at = 0;
  do {
    const z = f64x2.mul(f64x2.sub(v128.load(values + at), f64x2.splat(mean)), f64x2.splat(scale));
    const square = f64x2.mul(z, z);
    const both = v128.load(marks + at);
    const firsts = isFloat<Mark>()
      ? f64x2.floor(f64x2.pmin(f64x2.mul(both, f64x2.splat(parts)), f64x2.splat(i32.MAX_VALUE)))
      : f64x2.convert_low_i32x4_s(v128.shuffle<i32>(both, both, 0, 2, 0, 2));
    const seconds = isFloat<Mark>()
      ? f64x2.pmin(firsts, f64x2.splat(2 * PARTS_PER_SERVICE))
      : f64x2.convert_low_i32x4_s(v128.shuffle<i32>(both, both, 1, 3, 1, 3));
    plain = f64x2.add(plain, z);
    squares = f64x2.add(squares, square);
    fourths = f64x2.add(fourths, f64x2.mul(square, square));
    byFirst = f64x2.add(byFirst, f64x2.mul(z, firsts));
    bySecond = f64x2.add(bySecond, f64x2.mul(z, seconds));
    at += 16;
  } while (at < 8 * count);
  report(0, plain);
  report(1, squares);
  report(2, fourths);
  report(3, byFirst);
  report(4, bySecond);
}

/**
 * For one or more draws at `draws` and their `marks`, writes to RESULTS what DrawSums keeps: Σz, Σz², Σz⁴ and Σz times
 * each mark, where z = (draw − mean) · scale. With `odds`, a draw counts as 1 below them and 0 above.
 *
 * With `meanService`, each draw has one double in place of its two marks: the work ahead. That is then its first mark,
 * and the second is the same capped, which tells whether the server may fall idle.
 */
export function sumBlock(
  draws: usize,
  marks: usize,
  count: i32,
  mean: f64,
  scale: f64,
  odds: f64,
  meanService: f64,
): void {
  if (odds > 0) writeOutcomes(draws, count, odds);
  const values: usize = odds > 0 ? SCRATCH : draws;
  // An unmarked mean adds nothing, so it stands in for the missing half of an odd count's last pair.
  const end = 8 * count;
  const nextValue = load<u64>(values + end);
  const nextMark = load<u64>(marks + end);
  store<f64>(values + end, mean);
  store<u64>(marks + end, 0);
  if (meanService > 0) sumPairs<f64>(values, marks, count, mean, scale, PARTS_PER_SERVICE / meanService);
  else sumPairs<i32>(values, marks, count, mean, scale, 0);
  store<u64>(values + end, nextValue);
  store<u64>(marks + end, nextMark);
}
