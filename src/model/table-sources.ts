// The keys other than distributions that may name a table, and what takes their place once it is read.

import { isMapping } from "../base/check.js";
import { pathOf } from "../base/faults.js";
import { roundedTo } from "../base/rounding.js";
import { valueAt } from "../base/value-at.js";
import { distributionSchema } from "../laws/distribution.js";
import { PROCESSES } from "./arrivals.js";

export const TABLE_PATHS = ["arrivals.times", "arrivals.profile", "serviceProfile", "servers"] as const;
export type TablePath = (typeof TABLE_PATHS)[number];

/** What a table gave, in the model's unit. */
export interface TableValue {
  /** Stands where the table was named. */
  value: Record<string, unknown>;
  /** Of a profile: the mean gap or service time at a factor of 1. */
  mean?: number;
}

export const isTablePath = (path: string): path is TablePath => TABLE_PATHS.some((each) => each === path);

export function tablesOf(model: unknown): [path: TablePath, source: Record<string, unknown>][] {
  return TABLE_PATHS.flatMap((path) => {
    const source = valueAt(model, pathOf(path));
    return isMapping(source) && source.file !== undefined ? [[path, source]] : [];
  });
}

/** The key, with its value, that a profile's mean goes into; none if the model has a mean of its own. */
export function withMean(model: unknown, path: TablePath, mean?: number): Record<string, unknown> {
  if (mean === undefined) return {};
  if (path === "arrivals.profile") {
    const hasOwn = PROCESSES.some((key) => valueAt(model, ["arrivals", key]) !== undefined);
    return hasOwn ? {} : { "arrivals.interval": { dist: "exponential", mean } };
  }
  const service = valueAt(model, ["service"]);
  if (!isMapping(service) || service.mean !== undefined) return {};
  const filled = { ...service, mean };
  return distributionSchema.safeParse(filled).success ? { service: filled } : {};
}

/** What to tell the user where the model's own mean takes the place of the table's. */
export function unusedMean(model: unknown, path: TablePath, { mean }: TableValue): string | undefined {
  if (mean === undefined || Object.keys(withMean(model, path, mean)).length > 0) return undefined;
  const [own, what] = path === "serviceProfile" ? ["service time", "mean"] : ["rate", "mean gap"];
  return `${path} takes only the shape from its table, since the model has its own ${own}; the table's ${what} is ${roundedTo(mean, 5)}`;
}

/** Stands in for a table that could not be read, so that the rest of the model is checked too. */
export function standIn(path: TablePath): TableValue {
  if (path === "arrivals.times") return { value: { values: [0] } };
  return path === "servers"
    ? { value: { step: 1, counts: [1] } }
    : { value: { step: 1, factors: [1] }, mean: 1 };
}
