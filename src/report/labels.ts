// Plain names, with their units, for metrics and for the paths that a sweep varies.
import type { TimeUnit } from "../base/units.js";
import { entryOf } from "../model/metric-entry.js";

/** The unit of a "time" or a "rate"; empty for anything else, and where the model has no unit. */
export function unitText(kind: string | undefined, timeUnit?: TimeUnit): string {
  if (!timeUnit) return "";
  return kind === "time" ? timeUnit : kind === "rate" ? `per ${timeUnit}` : "";
}

/** "min" or "per min". */
export const unitOf = (metric: string, timeUnit?: TimeUnit): string =>
  unitText(entryOf(metric).unit, timeUnit);

export const withUnit = (title: string, unit: string): string => (unit ? `${title} (${unit})` : title);

/** "Mean wait (min)". */
export const metricLabel = (metric: string, timeUnit?: TimeUnit): string =>
  withUnit(entryOf(metric).label, unitOf(metric, timeUnit));

/** Each time of a model: what it is called, and what its rate is. */
const TIMES: Record<string, [time: string, rate: string]> = {
  "arrivals.interval": ["time between arrivals", "arrival rate"],
  service: ["service time", "service rate"],
  patience: ["patience", "abandonment rate"],
  timeout: ["time-out", "time-out rate"],
  "timeout.after": ["time-out", "time-out rate"],
  "vacation.time": ["vacation time", "rate of return from vacation"],
  "orbit.retrial": ["retrial delay", "retrial rate"],
  "orbit.patience": ["patience in the orbit", "abandonment rate in the orbit"],
  "secondService.time": ["second service time", "second service rate"],
  "breakdowns.repair": ["repair time", "repair rate"],
  "startFailure.repair": ["repair time", "repair rate"],
  "priority.interval": ["time between priority arrivals", "priority arrival rate"],
  "priority.service": ["priority service time", "priority service rate"],
};

const OTHERS: Record<string, string> = {
  "arrivals.rate": "arrival rate",
  "arrivals.scale": "scale of the arrival rate",
  "arrivals.sources": "sources",
  "arrivals.batch": "batch size",
  "arrivals.profile.factor": "height of the spike",
  "arrivals.profile.to": "end of the spike",
  "arrivals.profile.from": "start of the spike",
  "arrivals.profile.length": "length of the spike",
  "serviceProfile.from": "start of the slowdown",
  "serviceProfile.length": "length of the slowdown",
  "serviceProfile.factor": "slowdown",
  "serviceProfile.to": "end of the slowdown",
  servers: "servers",
  buffer: "waiting places",
  feedback: "feedback probability",
  "orbit.join": "probability of retrying",
  "orbit.persist": "probability of retrying again",
  "orbit.maxRetrials": "retrials allowed",
  "orbit.capacity": "orbit capacity",
  "breakdowns.idleRate": "failure rate when idle",
  "breakdowns.busyRate": "failure rate when busy",
};

function plainName(path: string): string | undefined {
  if (Object.hasOwn(OTHERS, path)) return OTHERS[path];
  if (Object.hasOwn(TIMES, path)) return TIMES[path][0];
  const [, parent, key] = /^(.*)\.(\w+)$/.exec(path) ?? [];
  if (!Object.hasOwn(TIMES, parent)) return undefined;
  const [time, rate] = TIMES[parent];
  const words: Record<string, string> = {
    rate,
    mean: `mean ${time}`,
    min: `least ${time}`,
    max: `greatest ${time}`,
    cv: `cv of the ${time}`,
  };
  return Object.hasOwn(words, key) ? words[key] : undefined;
}

/** "arrival rate"; a path without a plain name stands for itself. */
export const parameterName = (path: string): string => plainName(path) ?? path;

/** "Arrival rate (per min)", given the units by path. */
export function parameterLabel(path: string, units: Record<string, string>): string {
  const name = plainName(path);
  return withUnit(name ? name[0].toUpperCase() + name.slice(1) : path, units[path]);
}
