import type { Linearised } from "./ratio.js";

/** A simulated value and its confidence interval. A bound that the data cannot give is null. */
export interface Estimate {
  mean: number;
  low: number | null;
  high: number | null;
  exact?: number;
  /** Where control variates were used: the variance without them over the variance with them. */
  gain?: number;
}

/** An estimate with what comparisons and warnings need. */
export interface Measured extends Linearised {
  low: number | null;
  high: number | null;
  /** Set when too few of the events behind the value were seen. */
  evidence?: "none" | "few";
  /** With too few: how many times as much data would do. */
  needs?: number;
  /** Set when the draws fell short of a moment that the value depends on. */
  missedTail?: boolean;
  /** Set for a quantile that customers who are still there could raise. */
  isLowerBound?: boolean;
  /** With controls: their gain, and the value without them. */
  gain?: number;
  plain?: Measured;
  /** An error that more data would not shrink. */
  resolution?: number;
}

/** By metric; null where the denominator is zero. */
export type Measures = Record<string, Measured | null>;
