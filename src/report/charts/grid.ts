import type { TimeUnit } from "../../base/units.js";
import { parameterLabel } from "../labels.js";
import type { Categories } from "./chart.js";

/** One direction of the sweep's grid: a varied path, or the scenarios. */
export interface Factor {
  title: string;
  /** One for each level. */
  labels: string[];
  /** Of those labels, where they are times or rates. */
  unit?: string;
  /** The values behind each named scenario. */
  descriptions?: string[];
  /** The paths that have a number at every level, and so can be an axis. */
  numbers: { title: string; values: number[] }[];
  /** How far apart in `points` two neighbouring levels are. */
  stride: number;
}

/** The metrics that lead the reports of clients who go through a disturbance. */
export interface Storm {
  /** Goodput, offered attempts and latency. */
  course: string[];
  /** Empty unless the run measured recovery. */
  recovery: string[];
}

/** What every chart of some results needs to know of them. */
export interface Context {
  factors: Factor[];
  /** Absent for exact results. */
  confidence?: number;
  baseline?: number;
  timeUnit?: TimeUnit;
  /** The unit of each varied path. */
  units: Record<string, string>;
  storm?: Storm;
}

/** The columns and rows of a map of recovery: the two varied numbers with the most values, if a storm has such. */
export function mapFactors({ factors, storm }: Context): [columns: Factor, rows: Factor] | undefined {
  const [columns, rows] = factors
    .filter((factor) => axesOf([factor])[0].values)
    .sort((a, b) => b.labels.length - a.labels.length);
  return rows && storm?.recovery.length ? [columns, rows] : undefined;
}

/** A way to lay a factor along the x axis: by a path's numbers, or else as categories. */
export interface Axis {
  factor: Factor;
  title: string;
  values?: number[];
}

export function axesOf(factors: readonly Factor[]): Axis[] {
  return factors.flatMap((factor): Axis[] => {
    const numeric = factor.numbers.map((numbers) => ({ factor, ...numbers }));
    if (numeric[0]?.title === factor.title) return numeric;
    const categories = { factor, title: factor.title };
    // Names are how their author thinks of the scenarios, as long as there are few enough to read.
    return factor.descriptions && factor.labels.length <= 40
      ? [categories, ...numeric]
      : [...numeric, categories];
  });
}

/** The levels of an axis in the order in which they are drawn. */
export function levelsAlong({ factor, values }: Axis): number[] {
  const levels = [...factor.labels.keys()];
  return values ? levels.sort((a, b) => values[a] - values[b]) : levels;
}

/** Whether values have a constant ratio, as `log:` ranges do, or crowd at the low end, as 1, 2, 5, 10, 50 does. */
export function looksLogarithmic(values: readonly number[] = []): boolean {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  if (sorted.length < 3 || sorted[0] <= 0) return false;
  const [least, median, most] = [sorted[0], sorted[sorted.length >> 1], sorted[sorted.length - 1]];
  const ratio = (most / least) ** (1 / (sorted.length - 1));
  const geometric = sorted.every((value, i) => Math.abs(value / (least * ratio ** i) - 1) < 1e-8);
  return geometric || (most >= 30 * least && median < most / 4);
}

export const levelAt = (factor: Factor, point: number): number =>
  Math.floor(point / factor.stride) % factor.labels.length;

export function levelLabel({ title, labels, unit }: Factor, level: number): string {
  return title === "scenario" ? labels[level] : `${title}=${labels[level]}${unit ? ` ${unit}` : ""}`;
}

/** The legend of some points drawn together; none if the results have one point only. */
export function legendOf({ factors, units }: Context, points: number[]): Categories | undefined {
  if (factors.length === 0) return undefined;
  const values = (point: number): string[] => factors.map((factor) => factor.labels[levelAt(factor, point)]);
  const titles = factors.map(({ title }) => parameterLabel(title, units)).join(", ");
  return {
    title: titles === "scenario" ? "" : titles,
    labels: points.map((point) => values(point).join(", ")),
  };
}

export function labelAt(factors: readonly Factor[], point: number): string {
  return factors.map((factor) => levelLabel(factor, levelAt(factor, point))).join(", ");
}
