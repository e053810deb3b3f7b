// A quantile sketch in the manner of Masson, Rim and Lee, "DDSketch": a time's bin is the exponent and the first
// 7 mantissa bits of its float32. A bin is at most 1/128 of its value wide, and zero has bin 0 to itself.
const single = new Float32Array(1);
const bits = new Int32Array(single.buffer);

/** The bin of Infinity. */
export const ENDLESS_BIN = 0x7f80;

/** The least time in a bin. */
export function edgeOf(bin: number): number {
  bits[0] = Math.min(bin, ENDLESS_BIN) << 16;
  return single[0];
}
