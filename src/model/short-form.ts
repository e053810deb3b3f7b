// `arrivals: {rate: R}` is short for exponential intervals of that rate.
import { isMapping } from "../base/check.js";
import { InputError } from "../base/errors.js";
import { valueAt } from "../base/value-at.js";
import { show } from "../base/words.js";

export const SHORT_RATE = "arrivals.rate";
export const LONG_RATE = "arrivals.interval.rate";

export const longPath = (path: string): string => (path === SHORT_RATE ? LONG_RATE : path);

/** A model in the long form; the very same one if it is in that form already. */
export function expanded(model: unknown): unknown {
  if (!isMapping(model) || !isMapping(model.arrivals)) return model;
  const { rate, ...others } = model.arrivals;
  if (rate === undefined || others.interval !== undefined) return model;
  return { ...model, arrivals: { interval: { dist: "exponential", rate }, ...others } };
}

/** What `arrivals.interval` becomes when `arrivals.rate` is set. It never changes the family in silence. */
export function intervalAt(model: unknown, rate: unknown): unknown {
  const interval = valueAt(model, ["arrivals", "interval"]);
  if (interval !== undefined && valueAt(interval, ["dist"]) !== "exponential") {
    throw new InputError(
      `${SHORT_RATE} is the rate of exponential intervals, but arrivals.interval is ${show(interval)}; change that instead`,
    );
  }
  return rate === null ? null : { dist: "exponential", rate };
}
