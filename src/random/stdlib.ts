import type exponential from "@stdlib/random/base/exponential";

/** Uniform numbers in [0, 1), as stdlib's samplers take them. */
export type Prng = NonNullable<NonNullable<Parameters<typeof exponential.factory>[0]>["prng"]>;

export function fillWith(out: Float64Array, draw: () => number): void {
  for (let i = 0; i < out.length; i++) out[i] = draw();
}
