import type { DrawSums } from "./draw-sums.js";
import { type Engine, since, tallyOf } from "./engine.js";
import { type Products, productsOf, type Slice } from "./products.js";
import type { Setup } from "./setup.js";

/** The control variates of a replication: sums whose mean is zero, the most telling first. */
export interface Controls {
  /** For each kept batch or window, or else for the whole. */
  sums: number[][];
  /** For each of `sums`, if it was cut into slices: their products. */
  products?: (Products | number[])[];
  slices: number;
}

/** Collects the controls of a replication, slice by slice, from the moment at which it is made. */
export class ControlLog {
  readonly controls: Controls;
  private readonly random: DrawSums[];
  private closed = 0;
  private atUnit: number[];
  private atSlice: Slice;
  /** The closed slices of the unit that is under way. */
  private readonly ofUnit: Slice[] = [];

  /** Every so many `slices` make one unit. `steady` says that the run is in a steady state. */
  constructor(
    private readonly engine: Engine,
    setup: Setup,
    private readonly steady: boolean,
    slices: number,
  ) {
    this.random = setup.watched.filter(({ deviation }) => deviation > 0);
    this.controls = { sums: [], slices, ...(slices > 1 && { products: [] }) };
    this.atSlice = { controls: this.soFar(), tally: tallyOf(this.engine) };
    this.atUnit = this.atSlice.controls;
  }

  private soFar(): number[] {
    this.engine.sumDraws();
    const { random } = this;
    const [a, b] = this.engine.outlook;
    const controls: number[] = [];
    for (const { plain } of random) controls.push(plain);
    for (const { byFirst } of random) controls.push(byFirst);
    if (this.steady) controls.push(a, a * a, b, a * b, b * b);
    for (const { bySecond } of random) controls.push(bySecond);
    // The square of a toss would repeat its plain sum.
    for (const { odds, squares, count } of random) if (odds === 0) controls.push(squares - count);
    return controls;
  }

  closeSlice(): void {
    const { sums, products, slices } = this.controls;
    const controls = this.soFar();
    if (products) {
      const tally = tallyOf(this.engine);
      this.ofUnit.push({
        controls: since(this.atSlice.controls, controls),
        tally: since(this.atSlice.tally, tally),
      });
      this.atSlice = { controls, tally };
    }
    if (++this.closed % slices > 0) return;
    products?.push(productsOf(this.ofUnit.splice(0)));
    sums.push(since(this.atUnit, controls));
    this.atUnit = controls;
  }
}
