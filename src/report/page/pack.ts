import type { Estimate, Point, Results } from "../../results/results.js";
import { DISTRIBUTED, type Distributed, likelyLevels } from "../levels.js";
import { codesFor, type Measured, metricNames, windowsOf } from "../points.js";
import type { Binned, Detail, Overview, Packed, PackedEstimates, PackedMetric } from "./data.js";
import { spread } from "./spread.js";

/** The most values in one curve of a distribution or a pilot run. */
const BINS = 600;
/** Distributions and windows go into the page for at most this many points, and about this many numbers. */
const DETAILS = { points: 500, numbers: 2_000_000 };

function pack<Row>(rows: readonly Row[], value: (row: Row) => number | null | undefined): Packed {
  const numbers = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) numbers[i] = value(rows[i]) ?? Number.NaN;
  return numbers.every(Number.isNaN) ? undefined : Buffer.from(numbers.buffer).toString("base64");
}

function packEstimates(values: readonly (Partial<Estimate> | null | undefined)[]): PackedEstimates {
  return {
    mean: pack(values, (value) => value?.mean),
    low: pack(values, (value) => value?.low),
    high: pack(values, (value) => value?.high),
  };
}

export function packMetric(rows: readonly Measured[], metric: string): PackedMetric {
  const values = rows.map((row) => row.metrics[metric]);
  const warnings = rows.map((row) => codesFor(row.warnings, metric).join(" "));
  return {
    value: packEstimates(values),
    difference: packEstimates(rows.map((row) => row.differences?.[metric])),
    exact: pack(values, (value) => value?.exact),
    warnings: warnings.some(Boolean) ? warnings : undefined,
  };
}

/** The means of `width` values at a time from `from` up to `end`, to the digits that a chart can show. */
function averaged(values: readonly number[], from: number, end: number, width: number): number[] {
  return Array.from({ length: Math.ceil((end - from) / width) }, (_, bin) => {
    const part = values.slice(from + bin * width, from + (bin + 1) * width);
    return Number((part.reduce((sum, value) => sum + value, 0) / width).toPrecision(5));
  });
}

function binned(point: Point, name: Distributed): Binned | undefined {
  const simulated = point.distributions?.[name];
  if (!simulated?.length) return undefined;
  const exact = point.exactDistributions?.[name];
  const [first, last] = likelyLevels(exact ? [simulated, exact] : [simulated], 1e-4);
  // Curves start at 0, as readers expect, unless that would cost them their detail.
  const from = last < BINS ? 0 : first;
  const width = Math.ceil((last + 1 - from) / BINS);
  return {
    from,
    width,
    simulated: averaged(simulated, from, last + 1, width),
    exact: exact && averaged(exact, from, last + 1, width),
    distance: point.kolmogorovDistance?.[name],
  };
}

export function packDetail(point: Point): Detail {
  const distributions = Object.fromEntries(DISTRIBUTED.map((name) => [name, binned(point, name)]));
  const windows = windowsOf(point);
  if (windows.length === 0) return { distributions };
  const metrics = Object.fromEntries(metricNames(windows).map((name) => [name, packMetric(windows, name)]));
  return { distributions, windows: { bounds: windows.map(({ start, end }) => [start, end]), metrics } };
}

export const hasDetail = (point: Point): boolean => Boolean(point.distributions || point.windows?.length);

/** The indices of the points whose details fit in the page. */
export function detailedPoints(points: readonly Point[]): number[] {
  const all = points.flatMap((point, i) => (hasDetail(point) ? [i] : []));
  const { windows = [], metrics = {} } = points[all[0]] ?? {};
  const numbers = 4 * BINS + 3 * windows.length * Object.keys(metrics).length;
  return spread(all, Math.min(DETAILS.points, Math.ceil(DETAILS.numbers / numbers)));
}

export function packPilots({ pilots, points }: Results): Overview["pilots"] {
  return pilots
    .filter(({ systemSize }) => systemSize.length > 0)
    .map(({ point, step, systemSize }) => {
      const width = Math.ceil(systemSize.length / BINS);
      const end = systemSize.length - (systemSize.length % width);
      return {
        point,
        step: step * width,
        systemSize: averaged(systemSize, 0, end, width),
        warmup: points[point].warmup,
      };
    });
}
