/**
 * Philox4x32-10 (Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3"): a keyed
 * bijection of the counter `c`, written to `out` as four words.
 */
export function philox(out: usize, c0: u32, c1: u32, c2: u32, c3: u32, key0: u32, key1: u32): void {
  for (let round: u32 = 0; round < 10; round++) {
    const left = u64(c0) * 0xd2511f53;
    const right = u64(c2) * 0xcd9e8d57;
    c0 = u32(right >> 32) ^ c1 ^ (key0 + round * 0x9e3779b9);
    c1 = u32(right);
    c2 = u32(left >> 32) ^ c3 ^ (key1 + round * 0xbb67ae85);
    c3 = u32(left);
  }
  store<u32>(out, c0);
  store<u32>(out, c1, 4);
  store<u32>(out, c2, 8);
  store<u32>(out, c3, 12);
}
