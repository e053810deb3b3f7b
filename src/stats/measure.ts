import gammaQuantile from "@stdlib/stats/base/dists/gamma/quantile";
import { CATALOGUE, METRICS, type Metric } from "../model/metrics.js";
import type { Measured, Measures } from "./estimate.js";
import type { IntervalMethod } from "./margins.js";
import { METRIC_RATIOS } from "./metric-ratios.js";
import { type Linearised, ratioOfSums, standardError } from "./ratio.js";

export interface Inference {
  confidence: number;
  margins: IntervalMethod;
  /** Metrics for which a run without events is a certainty. */
  fixed: Set<string>;
  /** Customers in a row who count as one independent observation. */
  correlation: number;
}

/** Below this many events, or this many independent ones, a share is not estimated well. */
const FEW_EVENTS = 30;
const FEW_CLUSTERS = 20;

const isProbability = (metric: Metric): boolean => CATALOGUE[metric].unit === "probability";
const isShare = (metric: Metric): boolean => CATALOGUE[metric].range[1] === 1;

/** The reach of Fay and Feuer's gamma interval above a rare share, which Student-t would put too low. */
function rareMargin(share: number, clusters: number, confidence: number): number {
  return (share * gammaQuantile((1 + confidence) / 2, clusters + 1, 1)) / clusters - share;
}

function measureOne(metric: Metric, ratio: Linearised, trials: number, inference: Inference): Measured {
  const { confidence, fixed, correlation } = inference;
  const { mean, errors } = ratio;
  const [least] = CATALOGUE[metric].range;
  // Over a short stretch more may leave than arrive, so the observed share of losses can pass 1.
  const most = isShare(metric) && mean <= 1 ? 1 : Infinity;
  if (!fixed.has(metric) && (mean === least || (mean === most && errors.every((error) => error === 0)))) {
    // The largest probability under which so many independent trials would still be likely to show no event.
    const reach = isProbability(metric) ? 1 - (1 - confidence) ** Math.min(1, correlation / trials) : null;
    if (mean === least) return { mean, errors, low: least, high: reach, evidence: "none" };
    return { mean, errors, low: reach === null ? null : 1 - reach, high: most, evidence: "none" };
  }
  const margins = inference.margins(errors);
  if (!margins) return { mean, errors, low: null, high: null };
  let [below, above] = margins;
  let evidence: Measured["evidence"];
  const rarer = Math.min(mean, 1 - mean);
  if (isShare(metric) && !fixed.has(metric) && rarer > 0 && below + above > 0) {
    const events = isProbability(metric) ? rarer * trials : Infinity;
    const clusters = Math.min(events, (rarer / standardError(errors)) ** 2);
    if (events < FEW_EVENTS || clusters < FEW_CLUSTERS) {
      evidence = "few";
      const margin = rareMargin(rarer, clusters, confidence);
      if (mean < 0.5) above = Math.max(above, margin);
      else below = Math.max(below, margin);
    }
  }
  return { mean, errors, low: Math.max(least, mean - below), high: Math.min(most, mean + above), evidence };
}

/** Every metric from the tallies of replications or batches. */
export function measure(tallies: readonly number[][], inference: Inference): Measures {
  const arrivals = METRIC_RATIOS.attempts[1];
  const trials = tallies.reduce((sum, tally) => sum + arrivals(tally), 0);
  const measures: Measures = {};
  for (const metric of METRICS) {
    const ratio = ratioOfSums(tallies, ...METRIC_RATIOS[metric]);
    measures[metric] = ratio && measureOne(metric, ratio, trials, inference);
  }
  return measures;
}
