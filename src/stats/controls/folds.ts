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

  /** For each sum of the tally, its slopes on the first controls, as many as the other folds can tell. */
  slopesFor(own: number): number[][] {
    const others = this.folds.filter((_, i) => i !== own);
    const total = (of: (fold: Fold) => number): number => of(others[0]) + of(others[1]) + of(others[2]);
    const sums = others[0].tally.length;
    const affordable = Math.floor(total(({ observations }) => observations) / OBSERVATIONS_PER_CONTROL);
    const count = Math.min(others[0].controls.length, affordable);
    const [a, b, c] = others.map(({ products }) => products);
    const raw = (i: number, j: number): number => {
      const at = productCount(i, sums) + j;
      return a[at] + b[at] + c[at];
    };
    const isSpread = (i: number): boolean =>
      others.every(({ products }) => products[productCount(i, sums) + i] < LOPSIDED * raw(i, i));
    // Both sides are centred, or the controls' own chance means would pull at the slopes.
    const squares = total((fold) => fold.squares);
    const totals = others[0].controls.slice(0, count).map((_, i) => total(({ controls }) => controls[i]));
    const fit = new LeastSquares(count, (i, j) => raw(i, j) - (totals[i] * totals[j]) / squares, isSpread);
    return others[0].tally.map((_, sum) => {
      const mean = total(({ tally }) => tally[sum]) / squares;
      return mean === 0 ? [] : fit.solve((i) => raw(i, i + 1 + sum) - mean * totals[i]);
    });
  }
}
