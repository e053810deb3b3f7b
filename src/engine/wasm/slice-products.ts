// Forms the products of ../products.ts from the readings of ../control-log.ts.
import { GAINS, KEPT_SUMS, PRODUCTS, READINGS } from "../memory-map";
import { TALLY_LENGTH } from "../tally";

/** Writes what a column of the readings gained in each slice to a column of GAINS. Returns whether any is not zero. */
function takeGains(from: i32, to: i32, slices: i32, rowBytes: i32): bool {
  let hasMoved = false;
  let before = load<f64>(8 * from, READINGS);
  for (let row = 0, end = slices * rowBytes; row < end; row += rowBytes) {
    const after = load<f64>(row + rowBytes + 8 * from, READINGS);
    store<f64>(row + 8 * to, after - before, GAINS);
    if (after !== before) hasMoved = true;
    before = after;
  }
  return hasMoved;
}

/**
 * Writes to `out` the products of one column of GAINS with `count` columns from `first` on, each added up over the
 * slices in their order. It takes eight at a time, so up to seven numbers after them are overwritten.
 */
function multiply(column: i32, first: i32, count: i32, slices: i32, rowBytes: i32, out: i32): void {
  for (let done = 0; done < count; done += 8) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let row = GAINS, end = GAINS + slices * rowBytes; row < end; row += rowBytes) {
      const factor = v128.load64_splat(row + 8 * column);
      const others = row + 8 * (first + done);
      a = f64x2.add(a, f64x2.mul(factor, v128.load(others)));
      b = f64x2.add(b, f64x2.mul(factor, v128.load(others, 16)));
      c = f64x2.add(c, f64x2.mul(factor, v128.load(others, 32)));
      d = f64x2.add(d, f64x2.mul(factor, v128.load(others, 48)));
    }
    v128.store(out + 8 * done, a);
    v128.store(out + 8 * done, b, 16);
    v128.store(out + 8 * done, c, 32);
    v128.store(out + 8 * done, d, 48);
  }
}

/** Writes to PRODUCTS, and to KEPT_SUMS the places of the sums that did not stay at zero. Returns how many those are. */
export function multiplySlices(slices: i32, controls: i32): i32 {
  const rowBytes = 8 * (controls + TALLY_LENGTH);
  for (let i = 0; i < controls; i++) takeGains(i, i, slices, rowBytes);
  let kept = 0;
  for (let sum = 0; sum < TALLY_LENGTH; sum++)
    if (takeGains(controls + sum, controls + kept, slices, rowBytes)) store<i32>(4 * kept++, sum, KEPT_SUMS);

  let out = PRODUCTS;
  for (let i = 0; i < controls; i++) {
    multiply(i, 0, i + 1, slices, rowBytes, out);
    out += 8 * (i + 1);
    multiply(i, controls, kept, slices, rowBytes, out);
    out += 8 * kept;
  }
  return kept;
}
