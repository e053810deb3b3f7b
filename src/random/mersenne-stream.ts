import { fillWith, type Prng, stdlib } from "./stdlib.js";
import type { Stream } from "./stream.js";

/** stdlib's Mersenne Twister and samplers: a slow cross-check that shares no sampling code with the kernel. */
export class MersenneStream implements Stream {
  private readonly prng: Prng;
  private readonly unitExponential: () => number;
  private drawLognormal?: (mu: number, sigma: number) => number;

  constructor(state: Uint32Array) {
    // The 53-bit variant on [0, 1), which stdlib documents but does not declare.
    this.prng = Reflect.get(stdlib().mt19937.factory({ seed: state }), "normalized") as Prng;
    this.unitExponential = stdlib().exponential.factory(1, { prng: this.prng });
  }

  uniform(out: Float64Array, min: number, width: number): void {
    fillWith(out, () => min + width * this.prng());
  }

  exponential(out: Float64Array, mean: number): void {
    fillWith(out, () => mean * this.unitExponential());
  }

  lognormal(out: Float64Array, mu: number, sigma: number): void {
    this.drawLognormal ??= stdlib().lognormal.factory({ prng: this.prng });
    const draw = this.drawLognormal;
    fillWith(out, () => draw(mu, sigma));
  }
}
