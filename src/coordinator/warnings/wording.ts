import { roundedTo } from "../../base/rounding.js";
import type { Warning, WarningCode } from "../../results/warning.js";
import type { Measured, Measures } from "../../stats/estimate.js";
import type { Data } from "../analysis.js";

/** The warning, if it concerns any metric. */
export function about(code: WarningCode, metrics: string[], message: string, of?: Warning["of"]): Warning[] {
  if (metrics.length === 0) return [];
  return [{ code, message: `${metrics.join(", ")}: ${message}`, metrics, ...(of && { of }) }];
}

export function where(measures: Measures, test: (measured: Measured, metric: string) => unknown): string[] {
  return Object.keys(measures).filter((metric) => {
    const measured = measures[metric];
    return measured && test(measured, metric);
  });
}

/** A count rounded up to one digit, as it can be typed: 800, 4e6. */
export function roughly(count: number): string {
  const unit = 10 ** Math.floor(Math.log10(Math.max(1, count)));
  const rounded = Math.ceil(count / unit - 1e-9) * unit;
  return rounded < 10_000 ? String(rounded) : rounded.toExponential(0).replace("+", "");
}

export const figure = (value: number): string => String(roundedTo(value, 3));

/** The flag that gives a run so many times as much data. */
export function moreData({ settings, sample }: Data, factor: number): string {
  return settings.horizon === undefined
    ? `--arrivals ${roughly(factor * settings.arrivals)}`
    : `--replications ${roughly(factor * sample.count)}`;
}

/** The most that any of these values needs. */
export const needOf = (values: (Measured | null)[]): number =>
  values.reduce((most, value) => Math.max(most, value?.needs ?? 0), 2);
