import type { Factor } from "../page/data.js";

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

export function levelLabel({ title, labels }: Factor, level: number): string {
  return title === "scenario" ? labels[level] : `${title}=${labels[level]}`;
}

export function labelAt(factors: readonly Factor[], point: number): string {
  return factors.map((factor) => levelLabel(factor, levelAt(factor, point))).join(", ");
}
