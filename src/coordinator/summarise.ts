import { extended } from "../base/extended.js";
import { windowEnds } from "../engine/schedule.js";
import type { PointSpec } from "../model/grid.js";
import type { Metric } from "../model/metrics.js";
import type { Metrics, Point, Window } from "../results/results.js";
import { kolmogorovDistance, probabilities } from "../stats/bins.js";
import { tilted } from "../stats/controls/tilt.js";
import type { Estimate, Measured, Measures } from "../stats/estimate.js";
import { SIZES } from "../stats/sample.js";
import type { PointRun } from "./point-run.js";
import { methodFor } from "./prepare.js";
import { differenceWarnings } from "./warnings/evidence.js";
import { progressWarnings } from "./warnings/progress.js";

function byMetric<Value>(
  measures: Measures,
  convert: (measured: Measured, metric: string) => Value | null,
): Metrics<Value> {
  return Object.fromEntries(
    Object.entries(measures).map(([metric, measured]) => [metric, measured && convert(measured, metric)]),
  ) as Metrics<Value>;
}

function published({ mean, low, high, gain }: Measured, exact?: number | null): Estimate {
  // A sweep holds millions of these, and an object that is written out whole takes the least memory.
  if (typeof exact !== "number") return gain === undefined ? { mean, low, high } : { mean, low, high, gain };
  return gain === undefined ? { mean, low, high, exact } : { mean, low, high, exact, gain };
}

const allPublished = (measures: Measures): Metrics<Estimate> =>
  byMetric(measures, (measured) => published(measured));

function distributionsOf({ sample, preparation, analysis: { measures } }: PointRun): Partial<Point> {
  const of = (size: (typeof SIZES)[number], atZero?: number): number[] => {
    const shares = probabilities(sample.sizes[size]);
    return measures[size]?.gain ? tilted(shares, measures[size].mean, atZero) : shares;
  };
  const distributions = {
    orbitSize: of("orbitSize"),
    systemSize: of("systemSize", measures.emptyFraction?.mean),
    ...(sample.attempts.length > 0 && { attempts: probabilities(sample.attempts) }),
  };
  const exact = preparation?.exact?.distributions;
  if (!exact) return { distributions };
  const distances = SIZES.flatMap((size) =>
    exact[size] ? [[size, kolmogorovDistance(distributions[size], exact[size])]] : [],
  );
  return { distributions, exactDistributions: exact, kolmogorovDistance: Object.fromEntries(distances) };
}

function windowsOf({ analysis }: PointRun, ends: number[]): Window[] {
  return analysis
    .windows()
    .map((measures, i) => ({ start: ends[i - 1] ?? 0, end: ends[i], metrics: allPublished(measures) }));
}

function addDifferences(point: Point, run: PointRun, baseline: Measures): void {
  const { measures, difference } = run.analysis;
  const differences = byMetric(
    measures,
    (own, metric) => baseline[metric] && difference(own, baseline[metric]),
  );
  point.differences = allPublished(differences);
  point.warnings.push(...differenceWarnings(run, differences));
}

/** A point's result. `baseline` is given for every point but the baseline itself. */
export function summarise(run: PointRun, spec: PointSpec, baseline?: Measures): Point {
  const { settings, preparation, sample, analysis } = run;
  const { warmUp, levels, exact } = preparation ?? {};
  const point: Point = extended(spec, {
    replications: sample.count,
    warmup: run.warmup,
    ...(warmUp?.busy && { initiallyBusy: warmUp.busy }),
    ...(analysis.unfinished !== undefined && { unfinished: analysis.unfinished }),
    ...(settings.rare && levels && { splitting: { metric: settings.rare, levels: levels.starts.length } }),
    engine: preparation?.method ?? methodFor(run.model, settings),
    metrics: byMetric(analysis.measures, (measured, metric) =>
      published(measured, exact?.metrics[metric as Metric]),
    ),
    warnings: [...analysis.warnings(), ...progressWarnings(run)],
  });
  if (baseline) addDifferences(point, run, baseline);
  if (settings.distributions && sample.count > 0) Object.assign(point, distributionsOf(run));
  if (settings.horizon && settings.window)
    point.windows = windowsOf(run, windowEnds(settings.horizon, settings.window));
  return point;
}
