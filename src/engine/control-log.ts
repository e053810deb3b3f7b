import type { DrawSums } from "./draw-sums.js";
import { type Engine, since, tallyOf } from "./engine.js";
import type { Setup } from "./setup.js";
import { TALLY_LENGTH } from "./tally.js";

/** The control variates of a replication: sums whose mean is zero, the most telling first. */
export interface Controls {
  /** For each kept batch or window, or else for the whole. */
  sums: number[][];
  /** For each of `sums`, if it was cut into slices: their products, as `addProducts` lays them out. */
  products?: number[][];
  slices: number;
}

export const productCount = (controls: number, sums: number): number =>
  (controls * (controls + 1)) / 2 + controls * sums;

/** Adds, for each control in turn, its products with the controls up to itself and then with the sums of the tally. */
export function addProducts(
  products: number[] | Float64Array,
  controls: readonly number[],
  tally: ArrayLike<number>,
): void {
  let at = 0;
  for (let i = 0; i < controls.length; i++) {
    const control = controls[i];
    for (let j = 0; j <= i; j++) products[at++] += control * controls[j];
    for (let sum = 0; sum < tally.length; sum++) products[at++] += control * tally[sum];
  }
}

/** Collects the controls of a replication, slice by slice, from the moment at which it is made. */
export class ControlLog {
  readonly controls: Controls;
  private readonly random: DrawSums[];
  private closed = 0;
  private atUnit: number[];
  private atSlice: { controls: number[]; tally: number[] };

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
      products[sums.length] ??= new Array<number>(productCount(controls.length, TALLY_LENGTH)).fill(0);
      addProducts(
        products[sums.length],
        since(this.atSlice.controls, controls),
        since(this.atSlice.tally, tally),
      );
      this.atSlice = { controls, tally };
    }
    if (++this.closed % slices > 0) return;
    sums.push(since(this.atUnit, controls));
    this.atUnit = controls;
  }
}
