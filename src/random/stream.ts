import { sharedKernel } from "./kernel.js";

export type Generator = "xoshiro256" | "mt19937";

/** What identifies one replication's random numbers. The sweep point is left out, so points share them. */
export interface StreamKey {
  seed: number;
  replication: number;
  /** Pilot runs draw numbers that no replication does. */
  pilot: boolean;
}

/** A source of random numbers. Each method fills `out`, whose length is at most MAX_BLOCK. */
export interface Stream {
  uniform(out: Float64Array, min: number, width: number): void;
  exponential(out: Float64Array, mean: number): void;
  lognormal(out: Float64Array, mu: number, sigma: number): void;
}

export const MAX_BLOCK = 1024;

/** 256 bits of generator state, hashed from the key and the purpose. Under one seed, no two are equal. */
export function stateOf({ seed, replication, pilot }: StreamKey, purpose: number): Uint32Array {
  const { exports, state } = sharedKernel();
  for (let half = 0; half < 2; half++) {
    exports.philox(
      state.byteOffset + 16 * half,
      replication,
      purpose,
      Number(pilot),
      half,
      seed % 2 ** 32,
      Math.floor(seed / 2 ** 32),
    );
  }
  return state.slice();
}
