import { type Law, moment } from "../laws/law.js";

/** The mean, the standard deviation and the kurtosis of a random quantity. */
export interface Spread {
  mean: number;
  deviation: number;
  kurtosis: number;
}

/** Undefined without a variance. */
export function spreadOf(law: Law): Spread | undefined {
  const [mean, second, third, fourth] = ([1, 2, 3, 4] as const).map((order) => moment(law, order));
  if (second === Infinity) return undefined;
  const variance = second - mean * mean;
  // Below this, the variance is lost in the rounding of the moments.
  if (!(variance > 1e-7 * second)) return { mean, deviation: 0, kurtosis: 0 };
  if (fourth === Infinity) return { mean, deviation: Math.sqrt(variance), kurtosis: Infinity };
  const central = fourth - 4 * third * mean + 6 * second * mean ** 2 - 3 * mean ** 4;
  return {
    mean,
    deviation: Math.sqrt(variance),
    kurtosis: variance > 1e-4 * second ? central / variance ** 2 : 3,
  };
}

/**
 * Running sums over the draws that one purpose has used. Each draw counts by z, its distance from its known mean in
 * standard deviations. It is independent of the state in which it is used, so z times any mark of that state has
 * mean zero, in any model and at any time.
 */
export class DrawSums {
  count = 0;
  /** Σz, Σz² and Σz⁴. */
  plain = 0;
  squares = 0;
  fourths = 0;
  /** Σz times each of the two marks. */
  byFirst = 0;
  bySecond = 0;
  /** Where the engine is handed other numbers than were drawn, as under a profile: the block that was drawn. */
  drawn: Float64Array | undefined;

  /** A toss is given its `odds`: its draws are uniform numbers, and count as 1 below the odds and 0 above. */
  constructor(
    readonly purpose: number,
    readonly mean: number,
    readonly deviation: number,
    readonly odds = 0,
  ) {}

  clear(): void {
    this.count = this.plain = this.squares = this.fourths = this.byFirst = this.bySecond = 0;
  }

  /** Adds the draws from `from` up to `to` of a block, given what `sumBlock` in wasm/ found for them. */
  add(found: Float64Array, from: number, to: number): void {
    this.count += to - from;
    if (this.deviation === 0) return;
    this.plain += found[0];
    this.squares += found[1];
    this.fourths += found[2];
    this.byFirst += found[3];
    this.bySecond += found[4];
  }
}
