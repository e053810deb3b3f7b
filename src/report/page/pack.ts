import type { Estimate, Point, Results } from "../../results/results.js";
import type { Binned } from "../charts/distribution-chart.js";
import { DISTRIBUTED, type Distributed, likelyLevels } from "../levels.js";
import { type AnyPoint, type AnyResults, type Measured, windowsOf } from "../points.js";
import { readingOf } from "../reading.js";
import { spread } from "../spread.js";
import { disturbancesOf } from "../storm/disturbance.js";
import type { Detail, Overview, Packed, PackedEstimates, PackedMetric } from "./data.js";

/** The most values in one curve of a distribution or a pilot run. */
const BINS = 600;
/** Distributions and windows go into the page for at most this many points, and about this many numbers. */
const DETAILS = { points: 500, numbers: 2_000_000 };

export function pack<Row>(rows: readonly Row[], value: (row: Row) => number | null | undefined): Packed {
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

const packCodes = (codes: string[][]): string[] | undefined =>
  codes.some(({ length }) => length > 0) ? codes.map((each) => each.join(" ")) : undefined;

export function packMetric(rows: readonly Measured[], metric: string): PackedMetric {
  const readings = rows.map((row) => readingOf(row, metric));
  return {
    value: packEstimates(readings.map(({ value }) => value)),
    difference: packEstimates(readings.map(({ difference }) => difference)),
    exact: pack(readings, ({ exact }) => exact),
    upperBound: pack(readings, ({ upperBound }) => (upperBound ? 1 : null)),
    warnings: packCodes(readings.map(({ warnings }) => warnings)),
    differenceWarnings: packCodes(readings.map(({ differenceWarnings }) => differenceWarnings)),
  };
}

/** The means of `width` values at a time from `from` up to `end`, to the digits that a chart can show. */
function averaged(values: readonly number[], from: number, end: number, width: number): number[] {
  return Array.from({ length: Math.ceil((end - from) / width) }, (_, bin) => {
    const part = values.slice(from + bin * width, from + (bin + 1) * width);
    return Number((part.reduce((sum, value) => sum + value, 0) / width).toPrecision(5));
  });
}

export function binned(point: AnyPoint, name: Distributed): Binned | undefined {
  const { exactDistributions, kolmogorovDistance } = point as Partial<Point>;
  const found = point.distributions?.[name];
  if (!found?.length) return undefined;
  const exact = exactDistributions?.[name];
  const [first, last] = likelyLevels(exact ? [found, exact] : [found], 1e-4);
  // Curves start at 0, as readers expect, unless that would cost them their detail.
  const from = last < BINS ? 0 : first;
  const width = Math.ceil((last + 1 - from) / BINS);
  return {
    from,
    width,
    probabilities: averaged(found, from, last + 1, width),
    exact: exact && averaged(exact, from, last + 1, width),
    distance: kolmogorovDistance?.[name],
  };
}

export function packDetail(results: AnyResults, point: AnyPoint, names: readonly string[]): Detail {
  const distributions = Object.fromEntries(DISTRIBUTED.map((name) => [name, binned(point, name)]));
  const windows = windowsOf(point);
  if (windows.length < 2) return { distributions };
  const metrics = Object.fromEntries(
    names.filter((name) => name in windows[0].metrics).map((name) => [name, packMetric(windows, name)]),
  );
  return {
    distributions,
    windows: {
      bounds: windows.map(({ start, end }) => [start, end]),
      metrics,
      shades: disturbancesOf(results, point),
    },
  };
}

export const hasDetail = (point: AnyPoint): boolean =>
  Boolean(point.distributions) || windowsOf(point).length > 1;

/** The indices of the points whose details fit in the page. */
export function detailedPoints(points: readonly AnyPoint[]): number[] {
  const all = points.flatMap((point, i) => (hasDetail(point) ? [i] : []));
  if (all.length === 0) return [];
  const first = points[all[0]];
  const numbers = 5 * BINS + 3 * windowsOf(first).length * Object.keys(first.metrics).length;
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
