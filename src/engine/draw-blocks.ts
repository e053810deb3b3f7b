import { FIRST_BLOCK } from "../random/source.js";
import { BLOCK, Purpose } from "./layout.js";
import type { Machine } from "./machine.js";
import { BLOCKS, CURSORS, SCRATCH, TO_MARK } from "./memory-map.js";
import type { Setup } from "./setup.js";

export const blockAt = (purpose: Purpose): number => BLOCKS + 8 * BLOCK * purpose;

/** Keeps a machine supplied with draws, and adds those that it has used to the setup's sums. */
export class DrawBlocks {
  /** By purpose: the draws in its block, and how many of them are in its sums. */
  private readonly lengths = new Int32Array(Purpose.count);
  private readonly summed = new Int32Array(Purpose.count);
  private setup: Setup | undefined;
  /** Zero unless the draws are marked with work. */
  private meanService = 0;

  constructor(private readonly machine: Machine) {}

  start(setup: Setup): void {
    this.setup = setup;
    this.meanService = setup.method === "lindley" ? setup.meanService : 0;
    this.lengths.fill(0);
    this.summed.fill(0);
  }

  of(purpose: Purpose): Float64Array {
    const { doubles, blocks } = this.machine.views;
    const [first, length] = [blockAt(purpose) / 8, this.lengths[purpose]];
    blocks[purpose][length / FIRST_BLOCK] ??= doubles.subarray(first, first + length);
    return blocks[purpose][length / FIRST_BLOCK];
  }

  /** Replaces a block that is used up, and returns the length of the new one. */
  refill(purpose: Purpose): number {
    const source = (this.setup as Setup).sources[purpose];
    this.sumUpTo(purpose, this.lengths[purpose]);
    this.summed[purpose] = 0;
    this.lengths[purpose] = source.nextLength;
    source.fill(this.of(purpose));
    return this.lengths[purpose];
  }

  /** Adds the first `used` draws of a purpose's block to its sums, as far as they are not in them. */
  sumUpTo(purpose: Purpose, used: number): void {
    const sums = this.setup?.isSumming && this.setup.sums[purpose];
    const from = this.summed[purpose];
    this.summed[purpose] = used;
    if (!sums || used <= from) return;
    const { exports, views } = this.machine;
    const { drawn, mean, deviation, odds } = sums;
    if (drawn) views.scratch.set(drawn);
    const values = (drawn ? SCRATCH : blockAt(purpose)) + 8 * from;
    const marks = blockAt(purpose) + TO_MARK + 8 * from;
    if (deviation > 0)
      exports.sumBlock(values, marks, used - from, mean, 1 / deviation, odds, this.meanService);
    sums.add(views.results, from, used);
  }

  /** The same for all that the event loop has used. */
  sumUsed(): void {
    for (const { purpose } of (this.setup as Setup).watched) {
      const next = this.machine.views.integers[CURSORS / 4 + 2 * purpose];
      if (next > 0) this.sumUpTo(purpose, (next - blockAt(purpose)) / 8);
    }
  }
}
