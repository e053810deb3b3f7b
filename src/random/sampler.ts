import type { Source } from "./source.js";

/** Reads a source one draw at a time. */
export class Sampler {
  block = new Float64Array(0);
  /** The first unused draw of `block`. */
  index = 0;

  constructor(private readonly source: Source) {}

  next(): number {
    if (this.index === this.block.length) this.refill();
    return this.block[this.index++];
  }

  refill(): void {
    if (this.block.length !== this.source.nextLength) this.block = new Float64Array(this.source.nextLength);
    this.source.fill(this.block);
    this.index = 0;
  }
}
