import { Sum } from "../engine/tally.js";
import { type AnyMetric, CATALOGUE } from "../model/metrics.js";
import type { Measured, Measures } from "./estimate.js";
import type { IntervalMethod } from "./margins.js";
import { METRIC_RATIOS, TALLIED_METRICS, type TalliedMetric } from "./metric-ratios.js";
import { clustersOf, FEW_CLUSTERS, FEW_EVENTS, rareMargin, unseenBound } from "./rare.js";
import { type Linearised, ratioOf, standardError } from "./ratio.js";

export interface Inference {
  confidence: number;
  margins: IntervalMethod;
  /** Metrics for which a run without events is a certainty. */
  fixed: Set<string>;
  /** Metrics whose option was not given. */
  absent?: Set<string>;
  /** How many independent trials so many customers amount to. */
  trials(customers: number): number;
  /** Independent events that a mean needs. */
  fewExcursions: number;
}

/** A ratio that fewer units than this have a part in is not estimated well. */
const FEW_UNITS = 10;

interface Evidence {
  /** The errors of the units in which the denominator is not zero. */
  telling: number[];
  trials: number;
  /** What a probability is a share of. */
  among: number;
}

/** The value of a metric whose event never happened, or always did. */
function unseen(metric: AnyMetric, { mean, errors }: Linearised, bound: number): Measured {
  const [least, most] = CATALOGUE[metric].range;
  if (mean !== least) return { mean, errors, low: most - bound, high: most, evidence: "none" };
  return { mean, errors, low: least, high: most === 1 ? bound : null, evidence: "none" };
}

export function measureOne(
  metric: AnyMetric,
  ratio: Linearised,
  { telling, trials, among }: Evidence,
  inference: Inference,
): Measured {
  const { confidence, fixed } = inference;
  const { mean, errors } = ratio;
  const { range, unit } = CATALOGUE[metric];
  // Over a short stretch more may leave than arrive, so the observed share of losses can pass 1.
  const least = range[0];
  const most = mean <= range[1] ? range[1] : Infinity;
  const isConstant = errors.every((error) => error === 0);
  const varies = !fixed.has(metric);
  if (varies && (mean === least || (mean === most && isConstant)))
    return unseen(metric, ratio, unseenBound(trials, confidence));

  const margins = inference.margins(varies ? telling : errors);
  const isThin = varies && telling.length < Math.min(FEW_UNITS, errors.length);
  const thin = isThin && ({ evidence: "few", needs: (3 * FEW_UNITS) / telling.length } as const);
  if (!margins || (isThin && isConstant)) return { mean, errors, low: null, high: null, ...thin };
  // Units that all agree do not show that chance has no say.
  const floor = varies && isConstant ? mean * unseenBound(trials, confidence) : 0;
  let below = Math.max(margins[0], floor);
  let above = Math.max(margins[1], floor);

  const rarer = Math.min(mean - least, most - mean);
  const events = unit === "probability" ? rarer * among : Infinity;
  const clusters = Math.min(events, clustersOf(rarer, standardError(telling)));
  // With few units the standard error is itself uncertain, and it is lowest in just those runs that miss.
  const wanted = range[1] === 1 ? FEW_CLUSTERS : inference.fewExcursions * (1 + 10 / (telling.length - 1));
  const lack = Math.max(FEW_EVENTS / events, wanted / clusters);
  const isFew = varies && rarer > 0 && lack > 1;
  if (isFew && rarer === mean - least) above = Math.max(above, rareMargin(rarer, clusters, confidence));
  else if (isFew) below = Math.max(below, rareMargin(rarer, clusters, confidence));
  const low = Math.max(least, mean - below);
  const high = Math.min(most, mean + above);
  return isFew
    ? { mean, errors, low, high, evidence: "few", needs: 2 * lack }
    : { mean, errors, low, high, ...thin };
}

/** One metric from the tallies of replications or batches. `isWeighted` says that its events were not simply counted. */
export function measureMetric(
  metric: TalliedMetric,
  tallies: readonly number[][],
  inference: Inference,
  isWeighted = false,
): Measured | null {
  const [top, bottom] = METRIC_RATIOS[metric];
  const tops: number[] = [];
  const bottoms: number[] = [];
  let customers = 0;
  let among = 0;
  for (let i = 0; i < tallies.length; i++) {
    tops.push(top(tallies[i]));
    bottoms.push(bottom(tallies[i]));
    customers += tallies[i][Sum.arrivals];
    among += bottoms[i];
  }
  const ratio = ratioOf(tops, bottoms);
  if (!ratio) return null;
  const { errors } = ratio;
  const telling = bottoms.includes(0) ? errors.filter((error, i) => error !== 0 || bottoms[i] !== 0) : errors;
  const evidence = { telling, trials: inference.trials(customers), among: isWeighted ? Infinity : among };
  return measureOne(metric, ratio, evidence, inference);
}

export function measure(tallies: readonly number[][], inference: Inference): Measures {
  const metrics = TALLIED_METRICS.filter((metric) => !inference.absent?.has(metric));
  return Object.fromEntries(metrics.map((metric) => [metric, measureMetric(metric, tallies, inference)]));
}
