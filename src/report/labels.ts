// Plain names, with their units, for metrics and for the paths that a sweep varies.
import type { TimeUnit } from "../base/units.js";
import { entryOf } from "../model/metric-entry.js";

function unitText(kind: string | undefined, timeUnit?: TimeUnit): string {
  if (!timeUnit) return "";
  return kind === "time" ? timeUnit : kind === "rate" ? `per ${timeUnit}` : "";
}

/** "min" or "per min"; empty for a pure number, and where the model has no unit. */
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
  "orbit.retrial": ["retrial delay", "retrial rate"],
  "orbit.patience": ["patience in the orbit", "abandonment rate in the orbit"],
  "secondService.time": ["second service time", "second service rate"],
  "breakdowns.repair": ["repair time", "repair rate"],
  "startFailure.repair": ["repair time", "repair rate"],
  "priority.interval": ["time between priority arrivals", "priority arrival rate"],
  "priority.service": ["priority service time", "priority service rate"],
};

type Words = [name: string, kind?: "time" | "rate"];

const OTHERS: Record<string, Words> = {
  "arrivals.rate": ["arrival rate", "rate"],
  "arrivals.sources": ["sources"],
  "arrivals.batch": ["batch size"],
  servers: ["servers"],
  buffer: ["waiting places"],
  feedback: ["feedback probability"],
  "orbit.join": ["probability of retrying"],
  "orbit.persist": ["probability of retrying again"],
  "orbit.maxRetrials": ["retrials allowed"],
  "orbit.capacity": ["orbit capacity"],
  "breakdowns.idleRate": ["failure rate when idle", "rate"],
  "breakdowns.busyRate": ["failure rate when busy", "rate"],
};

function wordsFor(path: string): Words | undefined {
  if (Object.hasOwn(OTHERS, path)) return OTHERS[path];
  if (Object.hasOwn(TIMES, path)) return [TIMES[path][0], "time"];
  const [, parent, key] = /^(.*)\.(\w+)$/.exec(path) ?? [];
  if (!Object.hasOwn(TIMES, parent)) return undefined;
  const [time, rate] = TIMES[parent];
  const words: Record<string, Words> = {
    rate: [rate, "rate"],
    mean: [`mean ${time}`, "time"],
    min: [`least ${time}`, "time"],
    max: [`greatest ${time}`, "time"],
    cv: [`cv of the ${time}`],
  };
  return Object.hasOwn(words, key) ? words[key] : undefined;
}

/** "arrival rate"; a path without a plain name stands for itself. */
export const parameterName = (path: string): string => wordsFor(path)?.[0] ?? path;

export const parameterUnit = (path: string, timeUnit?: TimeUnit): string =>
  unitText(wordsFor(path)?.[1], timeUnit);

/** "Arrival rate (per min)". */
export function parameterLabel(path: string, timeUnit?: TimeUnit): string {
  const [name] = wordsFor(path) ?? [];
  return name ? withUnit(name[0].toUpperCase() + name.slice(1), parameterUnit(path, timeUnit)) : path;
}

export const timeUnitOf = (model: { name?: string; timeUnit?: TimeUnit }): TimeUnit | undefined =>
  model.timeUnit;
