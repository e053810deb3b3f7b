import { createRequire } from "node:module";
import type * as samplers from "./stdlib-samplers.js";

let loaded: typeof samplers | undefined;

/** stdlib's samplers. Loading them is a good part of a tiny run's time, and most models need none. */
export function stdlib(): typeof samplers {
  loaded ??= createRequire(import.meta.url)("#dist/stdlib-samplers.cjs") as typeof samplers;
  return loaded;
}

/** Uniform numbers in [0, 1), as stdlib's samplers take them. */
export type Prng = NonNullable<NonNullable<Parameters<typeof samplers.exponential.factory>[0]>["prng"]>;

export function fillWith(out: Float64Array, draw: () => number): void {
  for (let i = 0; i < out.length; i++) out[i] = draw();
}
