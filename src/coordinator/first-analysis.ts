// Runs that engine version 1 stored keep the intervals that were reported with them, and so also stop where they
// did under `precision`. They hold none of the sums that the present analysis checks.
import { grouped } from "../base/words.js";
import { Sum } from "../engine/tally.js";
import { CATALOGUE, METRICS, type Metric } from "../model/metrics.js";
import type { Measured, Measures } from "../stats/estimate.js";
import { studentMargins } from "../stats/margins.js";
import type { Inference } from "../stats/measure.js";
import { METRIC_RATIOS } from "../stats/metric-ratios.js";
import { measureQuantiles, TIMES } from "../stats/quantiles.js";
import { clustersOf, FEW_CLUSTERS, FEW_EVENTS, rareMargin } from "../stats/rare.js";
import { difference, type Linearised, ratioOfSums, standardError } from "../stats/ratio.js";
import { type Analysis, type Data, inferenceOf } from "./analysis.js";
import { correlatedMetrics } from "./warnings/evidence.js";
import { contradictions } from "./warnings/known-values.js";
import { heavyTail, steadyStateWarnings } from "./warnings/steady-state.js";
import { about, where } from "./warnings/wording.js";

const customersOf = (tallies: number[][]): number =>
  tallies.reduce((sum, tally) => sum + tally[Sum.arrivals], 0);

function measureOne(
  metric: Metric,
  { mean, errors }: Linearised,
  trials: number,
  correlation: number,
  inference: Inference,
): Measured {
  const { confidence, fixed } = inference;
  const { unit, range } = CATALOGUE[metric];
  const [least, most] = mean <= range[1] ? range : [range[0], Infinity];
  if (!fixed.has(metric) && (mean === least || (mean === most && errors.every((error) => error === 0)))) {
    const reach = unit === "probability" ? 1 - (1 - confidence) ** Math.min(1, correlation / trials) : null;
    if (mean === least) return { mean, errors, low: least, high: reach, evidence: "none" };
    return { mean, errors, low: reach === null ? null : 1 - reach, high: most, evidence: "none" };
  }
  const margins = inference.margins(errors);
  if (!margins) return { mean, errors, low: null, high: null };
  let [below, above] = margins;
  const rarer = Math.min(mean, 1 - mean);
  const events = unit === "probability" ? rarer * trials : Infinity;
  const clusters = Math.min(events, clustersOf(rarer, standardError(errors)));
  const varies = range[1] === 1 && !fixed.has(metric) && rarer > 0 && below + above > 0;
  const isFew = varies && (events < FEW_EVENTS || clusters < FEW_CLUSTERS);
  if (isFew && mean < 0.5) above = Math.max(above, rareMargin(rarer, clusters, confidence));
  else if (isFew) below = Math.max(below, rareMargin(rarer, clusters, confidence));
  return {
    mean,
    errors,
    low: Math.max(least, mean - below),
    high: Math.min(most, mean + above),
    evidence: isFew ? "few" : undefined,
  };
}

function pairedDifference(point: Measured, baseline: Measured, { margins }: Inference): Measured {
  const { mean, errors } = difference(point, baseline);
  if (point.low === null || point.high === null || baseline.low === null || baseline.high === null)
    return { mean, errors, low: null, high: null };
  if (point.evidence === "none" || baseline.evidence === "none")
    return { mean, errors, low: point.low - baseline.high, high: point.high - baseline.low };
  const [below, above] = margins(errors) ?? [0, 0];
  const resolution = (point.resolution ?? 0) + (baseline.resolution ?? 0);
  return { mean, errors, low: mean - below - resolution, high: mean + above + resolution };
}

export function firstAnalysis(data: Data): Analysis {
  const { model, settings, sample, preparation } = data;
  const inference = { ...inferenceOf(data, studentMargins), fewExcursions: 0 };
  const measure = (tallies: number[][]): Measures =>
    Object.fromEntries(
      METRICS.map((metric) => {
        const ratio = ratioOfSums(tallies, ...METRIC_RATIOS[metric]);
        return [
          metric,
          ratio &&
            measureOne(metric, ratio, customersOf(tallies), preparation?.warmUp?.correlation ?? 1, inference),
        ];
      }),
    );
  const quantiles = TIMES.map((time) =>
    measureQuantiles(time, sample.times[time], settings.quantiles, inference),
  );
  const measures: Measures = Object.assign(measure(sample.tallies), ...quantiles);
  return {
    measures,
    fixed: inference.fixed,
    windows: () => sample.windows.map((groups) => measure(groups.map(({ tally }) => tally))),
    difference: (own, baseline) => pairedDifference(own, baseline, inference),
    warnings: () => [
      ...(settings.horizon === undefined ? steadyStateWarnings(data) : []),
      ...heavyTail(model),
      ...contradictions(data, measures),
      ...about(
        "correlated-batches",
        correlatedMetrics(data, measures),
        "neighbouring batches are correlated, so the intervals may be too narrow; raise --arrivals or use several replications",
      ),
      ...about(
        "no-events",
        where(measures, ({ evidence }) => evidence === "none"),
        `no event was seen among ${grouped(customersOf(sample.tallies))} customers, which shows that they are rare, not impossible`,
      ),
      ...about(
        "few-events",
        where(measures, ({ evidence }) => evidence === "few"),
        "too few events were seen for a reliable interval; raise --replications",
      ),
    ],
  };
}
