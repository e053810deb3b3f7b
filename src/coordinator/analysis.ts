import { ALL_METRICS, missingOption } from "../model/metrics.js";
import type { Model } from "../model/schema.js";
import type { Settings } from "../results/results.js";
import type { Preparation } from "../results/shard.js";
import type { Warning } from "../results/warning.js";
import { batchMargins, independentBatches } from "../stats/batch-means.js";
import { BOUND } from "../stats/controls/choose.js";
import type { Measured, Measures } from "../stats/estimate.js";
import { fixedMetrics } from "../stats/fixed-metrics.js";
import { type IntervalMethod, replicationMargins } from "../stats/margins.js";
import type { Inference } from "../stats/measure.js";
import { FEW_CLUSTERS, FEW_EXCURSIONS } from "../stats/rare.js";
import type { Sample } from "../stats/sample.js";

/** A point's replications so far, and what they are replications of. */
export interface Data {
  model: Model;
  settings: Settings;
  preparation: Preparation | undefined;
  sample: Sample;
  /** Customers discarded at the start of each. */
  warmup: number;
  /** Set where only these metrics will be read, and no warnings. They come out the same, and sooner. */
  only?: readonly string[];
}

/** What the data say. */
export interface Analysis {
  /** Every metric and quantile. */
  measures: Measures;
  /** The metrics that chance cannot move. */
  fixed: Set<string>;
  windows(): Measures[];
  /** A value of this point less the baseline's. */
  difference(own: Measured, baseline: Measured): Measured;
  warnings(): Warning[];
  /** With a horizon, the share of the customers who were still there. */
  unfinished?: number;
}

/** As far as the pilots can tell. */
export function mostBatches({ preparation, settings }: Data): number {
  const warmUp = preparation?.warmUp;
  return warmUp ? independentBatches(settings.arrivals, warmUp.correlation) : Infinity;
}

export function inferenceOf(
  data: Data,
  acrossReplications: (confidence: number) => IntervalMethod = replicationMargins,
): Inference {
  const { model, settings, preparation, sample, only } = data;
  const { confidence } = settings;
  const needed = only && [...only, ...BOUND];
  // Without pilots nothing says how long a burst lasts, so only the units are known to be independent.
  const correlation = preparation?.warmUp?.correlation ?? Infinity;
  return {
    confidence,
    margins:
      sample.kind === "batches"
        ? batchMargins(confidence, mostBatches(data))
        : acrossReplications(confidence),
    fixed: fixedMetrics(model),
    absent: new Set(
      ALL_METRICS.filter((metric) => missingOption(metric, settings) || needed?.includes(metric) === false),
    ),
    trials: (customers) =>
      Math.max(
        sample.kind === "batches" && preparation?.warmUp ? 1 : sample.units.length,
        customers / correlation,
      ),
    fewExcursions: sample.kind === "windows" ? FEW_CLUSTERS : FEW_EXCURSIONS,
  };
}
