import { valueAt } from "../base/value-at.js";
import type { Distribution } from "../laws/distribution.js";
import { isLongTimeout } from "./clients.js";
import type { Model } from "./schema.js";

const TIME_PATHS = [
  "arrivals.interval",
  "service",
  "secondService.time",
  "patience",
  "orbit.retrial",
  "orbit.patience",
  "startFailure.repair",
  "breakdowns.repair",
  "priority.interval",
  "priority.service",
  "timeout",
  "timeout.after",
  "vacation.time",
];
const KEYS = [...TIME_PATHS, "arrivals.batch", "orbit.maxRetrials"].map(
  (path) => [path, path.split(".")] as const,
);

/** Whatever stands where a model has distributions, of times or of counts, by dotted path. */
export function distributionsOf(model: unknown): [path: string, value: unknown][] {
  const all = KEYS.map(([path, keys]): [string, unknown] => [path, valueAt(model, keys)]);
  return all.filter(([path, value]) => value !== undefined && !(path === "timeout" && isLongTimeout(value)));
}

/** Every distribution of times in a model, by dotted path. */
export function timesOf(model: Model): [path: string, distribution: Distribution][] {
  return distributionsOf(model).filter((entry): entry is [string, Distribution] =>
    TIME_PATHS.includes(entry[0]),
  );
}
