import { grow } from "./grow.js";

/** The occupied bins of a histogram: each bin's index, then its weight, in rising order of index. */
export type Bins = number[];

/** Weights by non-negative integer bin. */
export class Histogram {
  private weights = new Float64Array(64);
  /** The range in use. Bin 0 is left out of it, as it may lie far from the rest. */
  private low = 2 ** 30;
  private high = 0;

  add(bin: number, weight: number): void {
    if (bin > this.high || (bin < this.low && bin > 0)) this.reach(bin);
    this.weights[bin] += weight;
  }

  private reach(bin: number): void {
    this.low = Math.min(this.low, bin);
    this.high = Math.max(this.high, bin);
    if (bin >= this.weights.length) this.weights = grow(this.weights, 2 * bin);
  }

  /** Returns the content and empties the histogram. */
  take(): Bins {
    const { weights, low, high } = this;
    const bins = weights[0] > 0 ? [0, weights[0]] : [];
    for (let bin = low; bin <= high; bin++) if (weights[bin] > 0) bins.push(bin, weights[bin]);
    weights.fill(0, low, high + 1)[0] = 0;
    this.low = 2 ** 30;
    this.high = 0;
    return bins;
  }
}
