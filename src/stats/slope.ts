import { meanOf } from "../base/sums.js";
import type { Estimate } from "./estimate.js";
import { student } from "./student.js";

/** The least-squares slope of y on x with its Student-t interval; null without two distinct x. */
export function slope(x: number[], y: number[], confidence: number): Estimate | null {
  const [xMean, yMean] = [meanOf(x), meanOf(y)];
  const spread = x.reduce((sum, value) => sum + (value - xMean) ** 2, 0);
  if (!(spread > 0)) return null;
  const mean = x.reduce((sum, value, i) => sum + (value - xMean) * (y[i] - yMean), 0) / spread;
  if (x.length < 3) return { mean, low: null, high: null };
  const residual = x.reduce((sum, value, i) => sum + (y[i] - yMean - mean * (value - xMean)) ** 2, 0);
  const half = student(confidence, x.length - 2) * Math.sqrt(residual / (x.length - 2) / spread);
  return { mean, low: mean - half, high: mean + half };
}
