import type { DrawSums } from "./draw-sums.js";
import type { Engine } from "./engine.js";
import type { Machine } from "./machine.js";
import { KEPT_SUMS, PRODUCTS, READINGS } from "./memory-map.js";
import { type Products, productCount } from "./products.js";
import type { Setup } from "./setup.js";
import { TALLY_LENGTH } from "./tally.js";

/** The control variates of a replication: sums whose mean is zero, the most telling first. */
export interface Controls {
  /** For each kept batch or window, or else for the whole. */
  sums: number[][];
  /** For each of `sums`, if it was cut into slices: their products. */
  products?: (Products | number[])[];
  slices: number;
}

const tally = new Float64Array(TALLY_LENGTH);

/**
 * Collects the controls of a replication, slice by slice, from the moment at which it is made. The unit that is under
 * way has a reading in the machine's memory for its start and for each closed slice: the controls so far, then the tally.
 */
export class ControlLog {
  readonly controls: Controls;
  private readonly random: DrawSums[];
  /** The controls in a reading. */
  private readonly count: number;
  private closed = 0;

  /** Every so many `slices` make one unit. `steady` says that the run is in a steady state. */
  constructor(
    private readonly engine: Engine,
    private readonly machine: Machine,
    setup: Setup,
    private readonly steady: boolean,
    slices: number,
  ) {
    this.random = setup.watched.filter(({ deviation }) => deviation > 0);
    this.controls = { sums: [], slices, ...(slices > 1 && { products: [] }) };
    this.count = this.read(READINGS / 8);
  }

  /** Writes a reading from this index of the machine's doubles on, and returns the number of controls. */
  private read(first: number): number {
    const { engine, random } = this;
    engine.sumDraws();
    const { doubles } = this.machine.views;
    let at = first;
    for (const { plain } of random) doubles[at++] = plain;
    for (const { byFirst } of random) doubles[at++] = byFirst;
    if (this.steady) {
      const [a, b] = engine.outlook;
      doubles[at++] = a;
      doubles[at++] = a * a;
      doubles[at++] = b;
      doubles[at++] = a * b;
      doubles[at++] = b * b;
    }
    for (const { bySecond } of random) doubles[at++] = bySecond;
    // The square of a toss would repeat its plain sum.
    for (const { odds, squares, count } of random) if (odds === 0) doubles[at++] = squares - count;
    if (this.controls.products) {
      engine.readTally(tally);
      doubles.set(tally, at);
    }
    return at - first;
  }

  closeSlice(): void {
    const width = this.count + TALLY_LENGTH;
    const first = READINGS / 8;
    const last = first + width * ++this.closed;
    this.read(last);
    if (this.closed < this.controls.slices) return;

    const { doubles } = this.machine.views;
    const gained: number[] = [];
    for (let i = 0; i < this.count; i++) gained.push(doubles[last + i] - doubles[first + i]);
    this.controls.sums.push(gained);
    this.controls.products?.push(this.products());
    doubles.copyWithin(first, last, last + width);
    this.closed = 0;
  }

  private products(): Products {
    const { exports, views } = this.machine;
    const kept = exports.multiplySlices(this.closed, this.count);
    const sums: number[] = [];
    for (let i = 0; i < kept; i++) sums.push(views.integers[KEPT_SUMS / 4 + i]);
    const end = PRODUCTS + 8 * productCount(this.count, kept);
    return { sums, values: Buffer.from(views.bytes.subarray(PRODUCTS, end)) };
  }
}
