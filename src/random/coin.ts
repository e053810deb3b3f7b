import type { Sampler } from "./sampler.js";

/** A yes-or-no draw. A certain outcome uses no random number. */
export class Coin {
  readonly always: boolean;
  readonly possible: boolean;

  constructor(
    readonly probability: number,
    private readonly units: Sampler,
  ) {
    this.always = probability === 1;
    this.possible = probability > 0;
  }

  toss(): boolean {
    return this.always || (this.possible && this.draw());
  }

  private draw(): boolean {
    return this.units.next() < this.probability;
  }
}
