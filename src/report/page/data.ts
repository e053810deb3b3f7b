// What the report's script finds in the page. Each block is parsed only when it is shown.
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
  /** The codes of each row's warnings, separated by spaces. */
  warnings?: string[];
}

/** One direction of the sweep's grid: a varied path, or the scenarios. */
export interface Factor {
  title: string;
  /** One for each level. */
  labels: string[];
  /** The values behind each named scenario. */
  descriptions?: string[];
  /** The paths that have a number at every level, and so can be an axis. */
  numbers: { title: string; values: number[] }[];
  /** How far apart in `points` two neighbouring levels are. */
  stride: number;
}

/** The mean probability of `width` levels at a time, starting at level `from`. */
export interface Binned {
  from: number;
  width: number;
  simulated: number[];
  exact?: number[];
  distance?: number;
}

/** The block `detail-POINT`. */
export interface Detail {
  distributions: Partial<Record<Distributed, Binned>>;
  windows?: { bounds: [start: number, end: number][]; metrics: Record<string, PackedMetric> };
}

/** The block `overview`. */
export interface Overview {
  points: number;
  confidence: number;
  baseline?: number;
  /** The metrics that have a value somewhere, and the one to show first. */
  metrics: string[];
  firstMetric: string;
  factors: Factor[];
  replications: number[];
  /** The points that have a `detail` block. */
  detailed: number[];
  pilots: { point: number; step: number; systemSize: number[]; warmup: number }[];
}
