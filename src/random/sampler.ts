import { MAX_BLOCK } from "./stream.js";

/** Overwrites a block with the next draws. */
export type Fill = (out: Float64Array) => void;

const FIRST_BLOCK = 64;
const EMPTY = new Float64Array(0);

/** Draws of any distribution, served from a block. One class for all keeps the engine's calls monomorphic. */
export class Sampler {
  block: Float64Array = EMPTY;
  /** The first unused draw of `block`. */
  index = 0;
  private fill: Fill | undefined = undefined;
  private readonly blocks: Float64Array[] = [];
  private refills = 0;
  /** Bound, since V8 then does not inline this cold path into the hot loops, where it would crowd out hot ones. */
  readonly refill: () => void = this.nextBlock.bind(this);

  /** `open` is called at the first draw, so that an unused sampler costs nothing. */
  constructor(private readonly open: () => Fill) {}

  // Small enough that V8 always inlines it; a double returned from a real call would be allocated.
  next(): number {
    const index = this.take();
    return this.block[index];
  }

  private take(): number {
    if (this.index === this.block.length) this.refill();
    return this.index++;
  }

  /** Blocks start small and double, so that a tiny replication draws little that it does not use. */
  private nextBlock(): void {
    this.fill ??= this.open();
    if (this.block.length < MAX_BLOCK) {
      this.blocks[this.refills] ??= new Float64Array(FIRST_BLOCK << this.refills);
      this.block = this.blocks[this.refills++];
    }
    this.fill(this.block);
    this.index = 0;
  }

  /** Forgets the stream, keeping the memory. The next draw opens a new one. */
  restart(): void {
    this.fill = undefined;
    this.block = EMPTY;
    this.index = 0;
    this.refills = 0;
  }
}
