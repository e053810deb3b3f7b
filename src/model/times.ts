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
const COUNT_PATHS = ["arrivals.batch", "orbit.maxRetrials"];

const places = (paths: string[]): { path: string; keys: string[] }[] =>
  paths.map((path) => ({ path, keys: path.split(".") }));
const [TIMES, ALL] = [places(TIME_PATHS), places([...TIME_PATHS, ...COUNT_PATHS])];

function valuesAt(model: unknown, wanted: typeof ALL): [path: string, value: unknown][] {
  const found: [string, unknown][] = [];
  for (const { path, keys } of wanted) {
    const value = valueAt(model, keys);
    if (value !== undefined && !(path === "timeout" && isLongTimeout(value))) found.push([path, value]);
  }
  return found;
}

/** Whatever stands where a model has distributions, of times or of counts, by dotted path. */
export const distributionsOf = (model: unknown): [path: string, value: unknown][] => valuesAt(model, ALL);

/** Every distribution of times in a model, by dotted path. */
export const timesOf = (model: Model): [path: string, distribution: Distribution][] =>
  valuesAt(model, TIMES) as [string, Distribution][];
