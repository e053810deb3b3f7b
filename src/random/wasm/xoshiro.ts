// xoshiro256++ (Blackman and Vigna, "Scrambled linear pseudorandom number generators").
export const STATE: usize = memory.data(32, 8);
const SPARE: usize = memory.data(8, 8);

/** What a fill does with each output. It is a type and not a function, so that it is inlined into the loop. */
@unmanaged
class Bits {
  @inline
  put(at: usize, bits: u64, _shift: f64, _scale: f64): void {
    store<u64>(at, bits);
  }
}

/** Hands the next `count` outputs to a `put` like that of Bits, each with its place from `out` on. */
export function fill<Writer>(out: usize, count: i32, shift: f64, scale: f64): void {
  let s0 = load<u64>(STATE);
  let s1 = load<u64>(STATE, 8);
  let s2 = load<u64>(STATE, 16);
  let s3 = load<u64>(STATE, 24);
  for (let at = out, end = out + count * 8; at < end; at += 8) {
    changetype<Writer>(0).put(at, rotl<u64>(s0 + s3, 23) + s0, shift, scale);
    const shifted = s1 << 17;
    s2 ^= s0;
    s3 ^= s1;
    s1 ^= s2;
    s0 ^= s3;
    s2 ^= shifted;
    s3 = rotl<u64>(s3, 45);
  }
  store<u64>(STATE, s0);
  store<u64>(STATE, s1, 8);
  store<u64>(STATE, s2, 16);
  store<u64>(STATE, s3, 24);
}

export function fillBits(out: usize, count: i32): void {
  inline.always(fill<Bits>(out, count, 0, 0));
}

export function nextBits(): u64 {
  inline.always(fillBits(SPARE, 1));
  return load<u64>(SPARE);
}

/** The top 53 bits as a number in [0, 1): (bits >> 11) / 2^53. */
export function unit(bits: u64): f64 {
  return f64(i64(bits >> 11)) * (1.0 / 9007199254740992.0);
}
