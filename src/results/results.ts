import type { Method, OrbitChoice } from "../engine/method.js";
import type { RareMetric } from "../engine/rare-events.js";
import type { FurtherMetric } from "../model/further-metrics.js";
import type { Metric } from "../model/metrics.js";
import type { ShownModel } from "../model/schema.js";
import type { Generator } from "../random/stream.js";
import type { Estimate } from "../stats/estimate.js";
import type { ByMetric, ExactMetric } from "./metric-names.js";
import type { Warning } from "./warning.js";

export const FORMAT_VERSION = 1;

export type { Estimate };

/** Values by metric, quantiles such as `waitTimeP99` among them; null where the denominator is zero. */
export type Metrics<Value> = ByMetric<
  Record<Metric, Value | null> & Partial<Record<FurtherMetric, Value | null>>,
  Value | null
>;

/** Time-average probabilities of 0, 1, 2, … customers. */
export interface Distributions {
  orbitSize?: number[];
  systemSize?: number[];
  /** From a simulation: the shares of the customers who left after 0, 1, 2, … attempts. */
  attempts?: number[];
}

/** One time window, [start, end), of a run with a horizon. */
export interface Window {
  start: number;
  end: number;
  metrics: Metrics<Estimate>;
}

interface PointBase {
  /** The scenario's name, if it has one. */
  name?: string;
  /** The values that this point gives to dotted paths of the model. */
  parameters: Record<string, unknown>;
  distributions?: Distributions;
  warnings: Warning[];
}

export interface Point extends PointBase {
  replications: number;
  /** Customers discarded at the start of each replication. */
  warmup: number;
  /** Servers that were busy at the start of the warm-up, where a run does not start empty. */
  initiallyBusy?: number;
  /** With a horizon: the share of the customers who are still there at its end. */
  unfinished?: number;
  /** The probability that was estimated by splitting, and the number of levels. */
  splitting?: { metric: string; levels: number };
  /** The method that ran. */
  engine: Method;
  metrics: Metrics<Estimate>;
  /** This point minus the baseline, with paired intervals. */
  differences?: Metrics<Estimate>;
  exactDistributions?: Distributions;
  kolmogorovDistance?: Partial<Record<keyof Distributions, number>>;
  windows?: Window[];
}

/** The pilot runs behind a point's automatic warm-up. */
export interface Pilot {
  /** Index into `points`. */
  point: number;
  /** Arrivals per element of `systemSize`. */
  step: number;
  systemSize: number[];
}

export interface Precision {
  metric: string;
  /** The half-width to reach: a share of the mean if `relative`, else in the metric's unit. */
  halfWidth: number;
  relative: boolean;
}

/** All that decides the numbers, beside the model. */
export interface Settings {
  seed: number;
  arrivals: number;
  replications: number;
  warmup: number | "auto";
  batches: number;
  confidence: number;
  orbit: OrbitChoice;
  generator: Generator;
  /** Absent from runs that engine version 1 stored, which have none. */
  controls?: "auto" | "off";
  /** The probability to estimate by splitting. */
  rare?: RareMetric;
  quantiles: number[];
  distributions: boolean;
  precision: Precision[];
  maxReplications: number;
  horizon?: number;
  window?: number;
  answerWithin?: number;
  recoveryFrom?: number;
  recoverySize?: number;
  /** Index into `points` of the point that the others are compared with. */
  baseline?: number;
}

export interface Results {
  formatVersion: typeof FORMAT_VERSION;
  /** The release of orbitq. */
  version: string;
  /** Changes whenever the same seed would draw different numbers. */
  engineVersion: number;
  /** The model before each point's parameters are applied. A sweep may leave required keys to its points. */
  model: Partial<ShownModel>;
  settings: Settings;
  /** The command line that reproduces the results, if a command made them. */
  command?: string;
  /** Absent when the results were read from storage. */
  timing?: { seconds: number; workers: number; customers: number; events: number; busyFraction: number };
  /** For at most 12 points, evenly spread. */
  pilots: Pilot[];
  points: Point[];
}

export interface ExactValue {
  exact: number;
  /** Set where the value lies below what the solver resolves. `exact` is then only a bound above it. */
  upperBound?: true;
}

export interface ExactPoint extends PointBase {
  /** The formula or solver that gave the values; absent for an unstable model, which has none. */
  method?: string;
  /** A metric that the method does not give is absent. */
  metrics: ByMetric<Partial<Record<ExactMetric, ExactValue | null>>, ExactValue | null | undefined>;
  /** P(server state and `systemSize` = n), for one server. */
  jointDistribution?: { idle: number[]; busy: number[]; down: number[] };
  /** Where a chain's orbit was cut off, and the probability at that level. */
  truncation?: { level: number; mass: number };
}

export interface ExactResults {
  formatVersion: typeof FORMAT_VERSION;
  version: string;
  model: Partial<ShownModel>;
  /** The time that `serviceLevel` refers to. */
  answerWithin?: number;
  /** The command line that reproduces the results, if a command wrote them to a folder. */
  command?: string;
  points: ExactPoint[];
}
