import { faultsOf, isMapping, type Wording } from "../base/check.js";
import { type Fault, Faults, onePerKey, refuseAny } from "../base/faults.js";
import { LIMITS } from "../base/limits.js";
import { valueAt } from "../base/value-at.js";
import { adviseKey, adviseValue } from "./advice.js";
import { combinationFaults } from "./combinations.js";
import { type Model, modelSchema } from "./schema.js";
import { tablesOf } from "./table-sources.js";
import { distributionsOf } from "./times.js";

/** An empirical distribution, a replay, a profile or a schedule that names a file, as it was written. */
export type Source = Record<string, unknown>;

/** The keys of a model, checked or not, that name a file. */
export function sourcesOf(model: unknown): [path: string, source: Source][] {
  const measured = distributionsOf(model).filter((entry): entry is [string, Source] => {
    const [, value] = entry;
    return isMapping(value) && value.dist === "empirical" && value.file !== undefined;
  });
  return [...measured, ...tablesOf(model)];
}

function unreadFaults(model: unknown): Fault[] {
  return sourcesOf(model).map(([path]) => ({
    path: path.split("."),
    message: `${path} names a file, but its values are needed here`,
  }));
}

function twoRates(model: unknown): Fault[] {
  const { rate, interval } = (valueAt(model, ["arrivals"]) ?? {}) as Record<string, unknown>;
  const message = "arrivals.rate is short for an exponential arrivals.interval; keep one of the two";
  return rate === undefined || interval === undefined ? [] : [{ path: ["arrivals", "rate"], message }];
}

/**
 * Checks a model in bare numbers that needs no file, and fills in its defaults. Does no I/O.
 * `wording` is asked only if there are faults.
 */
export function parseModel(value: unknown, wording?: () => Wording): Model {
  const { data, error } = modelSchema.safeParse(value);
  if (data) {
    refuseAny(unreadFaults(data));
    refuseAny(combinationFaults(data));
    return data;
  }
  const found = faultsOf(error, modelSchema, value, { adviseKey, adviseValue, ...wording?.() });
  const faults = onePerKey([...twoRates(value), ...found, ...unreadFaults(value)]);
  // Past the limit, not every key with a fault is known.
  const judged = isMapping(value) && faults.length <= LIMITS.faults;
  throw new Faults(judged ? [...faults, ...combinationFaults(value, faults)] : faults);
}
