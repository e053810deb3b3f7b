import { windowEnds } from "../engine/replicate.js";
import type { PointSpec } from "../model/grid.js";
import type { Metric } from "../model/metrics.js";
import type { Metrics, Point, Window } from "../results/results.js";
import { kolmogorovDistance, probabilities } from "../stats/bins.js";
import type { Estimate, Measured, Measures } from "../stats/estimate.js";
import type { IntervalMethod } from "../stats/margins.js";
import { measure } from "../stats/measure.js";
import { difference } from "../stats/ratio.js";
import { SIZES } from "../stats/sample.js";
import type { PointRun } from "./point-run.js";
import { pointWarnings } from "./point-warnings.js";
import { methodFor } from "./prepare.js";

function byMetric(
  measures: Measures,
  estimate: (measured: Measured, metric: string) => Estimate | null,
): Metrics<Estimate> {
  return Object.fromEntries(
    Object.entries(measures).map(([metric, measured]) => [metric, measured && estimate(measured, metric)]),
  ) as Metrics<Estimate>;
}

const published = ({ mean, low, high }: Measured): Estimate => ({ mean, low, high });

/** Points share their random numbers, so the errors of each replication largely cancel. */
function pairedDifference(point: Measured, baseline: Measured, method: IntervalMethod): Estimate {
  const { mean, errors } = difference(point, baseline);
  if (point.low === null || point.high === null || baseline.low === null || baseline.high === null)
    return { mean, low: null, high: null };
  // Without events there are no errors to pair, and each side's own bounds are all that is known.
  if (point.evidence === "none" || baseline.evidence === "none")
    return { mean, low: point.low - baseline.high, high: point.high - baseline.low };
  const [below, above] = method(errors) ?? [0, 0];
  const resolution = (point.resolution ?? 0) + (baseline.resolution ?? 0);
  return { mean, low: mean - below - resolution, high: mean + above + resolution };
}

function distributionsOf({ sample, preparation }: PointRun): Partial<Point> {
  const distributions = {
    orbitSize: probabilities(sample.sizes.orbitSize),
    systemSize: probabilities(sample.sizes.systemSize),
  };
  const exact = preparation?.exact?.distributions;
  if (!exact) return { distributions };
  const distances = SIZES.flatMap((size) =>
    exact[size] ? [[size, kolmogorovDistance(distributions[size], exact[size])]] : [],
  );
  return { distributions, exactDistributions: exact, kolmogorovDistance: Object.fromEntries(distances) };
}

function windowsOf(run: PointRun, ends: number[]): Window[] {
  return run.sample.windows.map((groups, i) => ({
    start: ends[i - 1] ?? 0,
    end: ends[i],
    metrics: byMetric(measure(groups, run.inference()), published),
  }));
}

/** A point's result. `baseline` is given for every point but the baseline itself. */
export function summarise(run: PointRun, spec: PointSpec, baseline?: Measures): Point {
  const { settings, preparation, sample } = run;
  const measures = run.measures();
  const point: Point = {
    ...spec,
    replications: sample.count,
    warmup: run.warmup,
    engine: preparation?.method ?? methodFor(run.model, settings),
    metrics: byMetric(measures, (measured, metric) => {
      const exact = preparation?.exact?.metrics[metric as Metric];
      return typeof exact === "number"
        ? { mean: measured.mean, low: measured.low, high: measured.high, exact }
        : published(measured);
    }),
    warnings: pointWarnings(run),
  };
  if (baseline) {
    point.differences = byMetric(measures, (measured, metric) => {
      const other = baseline[metric];
      return other && pairedDifference(measured, other, run.inference().margins);
    });
  }
  if (settings.distributions && sample.count > 0) Object.assign(point, distributionsOf(run));
  if (settings.horizon && settings.window)
    point.windows = windowsOf(run, windowEnds(settings.horizon, settings.window));
  return point;
}
