import { addProducts, mergeProducts, type Products, productCount } from "../../engine/products.js";
import type { Unit } from "../sample.js";
import { LeastSquares } from "./least-squares.js";

/** Unit i is in fold i mod 4. Its slopes come from the other three, so they do not depend on it. */
export const FOLDS = 4;
/** Each control that is fitted adds about its share of the observations to the variance. */
const OBSERVATIONS_PER_CONTROL = 8;
/** A control with this much of its variation in one of three folds rests on an event or two. */
const LOPSIDED = 0.9;

interface Fold {
  observations: number;
  /** Σ size², Σ size · controls, Σ size · tally, and the products of `addProducts`. */
  squares: number;
  controls: number[];
  tally: number[];
  products: Float64Array;
}

export interface Slopes {
  /** The sums of the tally that are not zero. */
  sums: number[];
  /** For each of the first controls, as many as the data can tell, the slopes of those sums on it. */
  byControl: number[][];
}

/** What is needed to regress the sums of a tally on the controls, kept apart for each fold. */
export class Folds {
  private readonly folds: Fold[];

  constructor({ controls, tally }: Unit) {
    this.folds = Array.from({ length: FOLDS }, () => ({
      observations: 0,
      squares: 0,
      controls: controls.map(() => 0),
      tally: tally.map(() => 0),
      products: new Float64Array(productCount(controls.length, tally.length)),
    }));
  }

  /** With each unit as one observation. */
  static of(units: readonly Unit[]): Folds {
    const folds = new Folds(units[0]);
    for (const [index, unit] of units.entries())
      addProducts(folds.count(index, unit, 1).products, unit.controls, unit.tally);
    return folds;
  }

  addSliced(index: number, unit: Unit, products: Products | number[], slices: number): void {
    mergeProducts(this.count(index, unit, slices).products, products, unit);
  }

  private count(index: number, { controls, tally, size }: Unit, observations: number): Fold {
    const fold = this.folds[index % FOLDS];
    fold.observations += observations;
    fold.squares += size * size * observations;
    for (let i = 0; i < controls.length; i++) fold.controls[i] += size * controls[i];
    for (let sum = 0; sum < tally.length; sum++) fold.tally[sum] += size * tally[sum];
    return fold;
  }

  /** Fitted to the other folds. */
  slopesFor(own: number): Slopes {
    const [a, b, c] = this.folds.filter((_, i) => i !== own);
    const { length } = a.tally;
    const affordable = (a.observations + b.observations + c.observations) / OBSERVATIONS_PER_CONTROL;
    const count = Math.min(a.controls.length, Math.floor(affordable));
    const raw = (at: number): number => a.products[at] + b.products[at] + c.products[at];
    const isSpread = (i: number): boolean => {
      const at = productCount(i, length) + i;
      return Math.max(a.products[at], b.products[at], c.products[at]) < LOPSIDED * raw(at);
    };

    // Both sides are centred, or the controls' own chance means would pull at the slopes.
    const squares = a.squares + b.squares + c.squares;
    const totals: number[] = [];
    for (let i = 0; i < count; i++) totals.push(a.controls[i] + b.controls[i] + c.controls[i]);
    const sums: number[] = [];
    const means: number[] = [];
    for (let sum = 0; sum < length; sum++) {
      const mean = (a.tally[sum] + b.tally[sum] + c.tally[sum]) / squares;
      if (mean === 0) continue;
      sums.push(sum);
      means.push(mean);
    }
    const table = totals.map((total, i) => {
      const first = productCount(i, length) + i + 1;
      const row: number[] = [];
      for (let k = 0; k < sums.length; k++) row.push(raw(first + sums[k]) - means[k] * total);
      return row;
    });
    const centred = (i: number, j: number): number =>
      raw(productCount(i, length) + j) - (totals[i] * totals[j]) / squares;
    return { sums, byControl: new LeastSquares(count, centred, isSpread).solve(table) };
  }
}
