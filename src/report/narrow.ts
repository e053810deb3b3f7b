import { InputError } from "../base/errors.js";
import { nearest } from "../base/nearest.js";
import { roundedTo } from "../base/rounding.js";
import { show } from "../base/words.js";
import { quantileOf } from "../model/metric-entry.js";
import type { Warning } from "../results/warning.js";
import type { AnyResults, Measured } from "./points.js";

/** The metrics to report: these, or every one. Left open, the format decides. */
export type MetricChoice = readonly string[] | "all" | undefined;

/** Refuses a name that is none of `known`, and names the option that gave it. */
export function checkMetric(name: string, known: readonly string[], option: string): void {
  if (known.includes(name)) return;
  const quantile = quantileOf(name);
  const hint = quantile
    ? `it needs a simulation with \`quantiles: ${roundedTo(Number(quantile.percent) / 100, 12)}\``
    : `did you mean "${nearest(name, known)}"? Allowed: ${known.join(", ")}`;
  throw new InputError(`\`${option}\` names ${show(name)}; ${hint}`);
}

function picked<Value>(values: Partial<Record<string, Value>>, names: readonly string[]): typeof values {
  return Object.fromEntries(names.flatMap((name) => (name in values ? [[name, values[name]]] : [])));
}

function narrowRow<Row extends Measured & { windows?: Measured[] }>(row: Row, names: readonly string[]): Row {
  const { metrics, differences, windows, warnings } = row;
  const bears = (warning: Warning): boolean => warning.metrics?.some((name) => names.includes(name)) ?? true;
  return {
    ...row,
    metrics: picked(metrics, names),
    ...(differences && { differences: picked(differences, names) }),
    ...(windows && { windows: windows.map((window) => narrowRow(window, names)) }),
    ...(warnings && { warnings: warnings.filter(bears) }),
  };
}

/** The results with only these metrics, and only the warnings that bear on them. */
export function narrowed<Results extends AnyResults>(results: Results, names: MetricChoice): Results {
  if (names === undefined || names === "all") return results;
  return { ...results, points: results.points.map((point) => narrowRow(point, names)) };
}
