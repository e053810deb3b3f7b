// What the report's script finds in the page. Each block is parsed only when it is shown.
import type { Shade } from "../charts/chart.js";
import type { Binned } from "../charts/distribution-chart.js";
import type { Context } from "../charts/grid.js";
import type { Distributed } from "../levels.js";

/** The bytes of a Float64Array in base64, NaN standing for null. Undefined if all would be NaN. */
export type Packed = string | undefined;

export interface PackedEstimates {
  mean: Packed;
  low: Packed;
  high: Packed;
}

/** The block `metric-NAME`: one metric at every point. The windows of a point are packed the same way. */
export interface PackedMetric {
  value: PackedEstimates;
  difference: PackedEstimates;
  exact: Packed;
  /** 1 where `exact` is only an upper bound. */
  upperBound: Packed;
  /** The codes of each row's warnings, separated by spaces. */
  warnings?: string[];
  differenceWarnings?: string[];
}

/** The block `detail-POINT`. */
export interface Detail {
  distributions: Partial<Record<Distributed, Binned>>;
  windows?: {
    bounds: [start: number, end: number][];
    metrics: Record<string, PackedMetric>;
    shades: Shade[];
  };
}

/** The block `overview`. */
export interface Overview extends Context {
  points: number;
  /** The metrics that apply and have a value somewhere, and those to show first. */
  metrics: string[];
  leading: string[];
  /** For each point; empty for exact results. */
  replications: number[];
  /** For each point, the share of customers still there at the horizon. */
  unfinished: Packed;
  /** The points that have a `detail` block. */
  detailed: number[];
  pilots: { point: number; step: number; systemSize: number[]; warmup: number }[];
}
