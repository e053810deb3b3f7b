import type { Readings } from "../reading.js";
import { type Axis, axesOf, type Context, type Factor, levelAt, looksLogarithmic } from "./grid.js";

/** What of a sweep the reader has chosen to see. */
export interface Selection {
  metric: string;
  readings: Readings;
  axis: Axis;
  lines?: Factor;
  /** The level of each factor, which counts where it is neither the axis nor the lines. */
  levels: Map<Factor, number>;
  logX: boolean;
  logY: boolean;
}

export function heldFactors({ levels, axis, lines }: Selection): [factor: Factor, level: number][] {
  return [...levels].filter(([factor]) => factor !== axis.factor && factor !== lines);
}

/** An axis for each factor. Numbers make a better one than categories, and many values a better one than few. */
export function byPromise(factors: readonly Factor[]): Axis[] {
  const score = ({ factor, values }: Axis): number => (values ? factor.labels.length : 0);
  return factors.map((factor) => axesOf([factor])[0]).sort((a, b) => score(b) - score(a));
}

/** Whether a linear scale would lay nearly all steady values flat on the axis, as it does rare probabilities. */
export function wantsLogValues({ factors }: Context, readings: Readings): boolean {
  const count = factors.reduce((product, { labels }) => product * labels.length, 1);
  const values = Array.from({ length: count }, (_, point) => readings(point))
    .filter(({ warnings, upperBound }) => !upperBound && !warnings.includes("unstable"))
    .flatMap(({ value, exact }) => value?.mean ?? exact ?? [])
    .sort((a, b) => a - b);
  return values[0] > 0 && values[values.length >> 1] < values[values.length - 1] / 100;
}

export function firstSelection(context: Context, metric: string, readings: Readings): Selection {
  const { factors, baseline = 0 } = context;
  const [axis, second] = byPromise(factors);
  return {
    metric,
    readings,
    axis,
    lines: second?.factor,
    levels: new Map(factors.map((factor) => [factor, levelAt(factor, baseline)])),
    logX: looksLogarithmic(axis.values),
    logY: wantsLogValues(context, readings),
  };
}
