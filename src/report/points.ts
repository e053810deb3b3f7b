import { printable } from "../base/printable.js";
import { ALL_METRICS } from "../model/metrics.js";
import type {
  Estimate,
  ExactPoint,
  ExactResults,
  ExactValue,
  Point,
  Results,
  Window,
} from "../results/results.js";
import type { Warning } from "../results/warning.js";
import { significant } from "./digits.js";

export type AnyResults = Results | ExactResults;
export type AnyPoint = Point | ExactPoint;
export type AnyValue = Estimate | ExactValue;

/** What a point and a time window have in common. */
export interface Measured {
  metrics: Partial<Record<string, AnyValue | null>>;
  differences?: Partial<Record<string, Estimate | null>>;
  warnings?: Warning[];
  unfinished?: number;
}

export const isSimulated = (results: AnyResults): results is Results => "settings" in results;

function keysOf<Item>(items: readonly Item[], record: (item: Item) => object | undefined): string[] {
  const keys = new Set<string>();
  for (const item of items) for (const key in record(item)) keys.add(key);
  return [...keys];
}

/** The paths that any point sets; scenarios need not all set the same. */
export function parameterPaths(points: readonly AnyPoint[]): string[] {
  return keysOf(points, (point) => point.parameters);
}

/** The metrics that any row has, in the usual order, and then the quantiles. */
export function metricNames(rows: readonly Measured[]): string[] {
  const names = keysOf(rows, (row) => row.metrics);
  return [...new Set([...ALL_METRICS.filter((name) => names.includes(name)), ...names])];
}

/**
 * A point's windows, with the warnings that hold for each: those about windows, and that the whole run never saw an
 * event. That some windows saw few events or none says nothing of the others, and their own intervals show it.
 */
export function windowsOf(point: AnyPoint): (Window & Measured)[] {
  const warnings = point.warnings
    .filter(({ code, of }) => (of === "windows" ? !code.endsWith("-events") : !of && code === "no-events"))
    .map(({ of: _, ...warning }) => warning);
  // A lower bound has no upper limit, and is a doubt only in the windows where it stands.
  const own = ({ metrics }: Window): Warning[] =>
    warnings.map((warning) =>
      warning.code === "unfinished"
        ? { ...warning, metrics: warning.metrics?.filter((name) => metrics[name]?.high === null) }
        : warning,
    );
  return ("windows" in point && point.windows?.map((window) => ({ warnings: own(window), ...window }))) || [];
}

/** The codes of the warnings that bear on a metric. */
export function codesFor(warnings: readonly Warning[] | undefined, metric: string): string[] {
  const codes: string[] = [];
  for (const { code, metrics } of warnings ?? [])
    if ((!metrics || metrics.includes(metric)) && !codes.includes(code)) codes.push(code);
  return codes;
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** A parameter's value on one line, as a model file would spell it; long lists are cut short. */
export function valueText(value: unknown): string {
  if (Array.isArray(value)) {
    const items = value.slice(0, 12).map(valueText);
    if (value.length > items.length) items.push(`… ${value.length} in all`);
    return `[${items.join(", ")}]`;
  }
  if (typeof value !== "object" || value === null) return String(value);
  const entries = Object.entries(value).map(([key, item]) => `${key}: ${valueText(item)}`);
  return `{${entries.join(", ")}}`;
}

/** The numbers of a logarithmic range or of a fraction have many digits; fewer will do if they still differ. */
export function valueLabels(values: readonly unknown[], absent = "as in the model"): string[] {
  const full = values.map((value) =>
    value === undefined ? absent : printable(shorten(valueText(value), 120)),
  );
  const short = values.map((value, i) =>
    typeof value === "number" && !Number.isInteger(value) ? significant(value) : full[i],
  );
  return new Set(short).size === new Set(full).size ? short : full;
}

/** A point's name and values, short enough for a heading. */
export function shortLabel({ name, parameters }: Pick<AnyPoint, "name" | "parameters">): string {
  // Nobody typed a number as long as those of a fraction or a logarithmic range.
  const text = (value: unknown): string =>
    typeof value === "number" && !Number.isInteger(value) && `${value}`.length > 12
      ? significant(value)
      : valueText(value);
  const values = Object.entries(parameters).map(([path, value]) => `${path}=${text(value)}`);
  return shorten((name === undefined ? values : [name, ...values]).join(", "), 120);
}
