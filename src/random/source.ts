import { MAX_BLOCK } from "./stream.js";

/** Overwrites a block with the next draws. */
export type Fill = (out: Float64Array) => void;

export const FIRST_BLOCK = 64;

/**
 * The draws of one random quantity, block by block. Which numbers come out depends on where the blocks end, so
 * every reader takes the lengths from here. They start small and double: a tiny replication wastes little.
 */
export class Source {
  nextLength: number;
  private opened: Fill | undefined;

  /** `open` is called for the first block, so that an unused source costs nothing. A `single` source draws nothing ahead. */
  constructor(
    private readonly open: () => Fill,
    private readonly single = false,
  ) {
    this.nextLength = single ? 1 : FIRST_BLOCK;
  }

  /** Fills a block of `nextLength`. */
  fill(block: Float64Array): void {
    this.opened ??= this.open();
    this.opened(block);
    if (!this.single) this.nextLength = Math.min(2 * this.nextLength, MAX_BLOCK);
  }

  /** The next block comes from a newly opened stream. */
  restart(): void {
    this.opened = undefined;
    if (!this.single) this.nextLength = FIRST_BLOCK;
  }
}
