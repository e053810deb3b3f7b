// A shortcut, formula or proof holds only for the keys that its author thought of. So each lists those, and asks
// here whether a model has any other. A new key is thereby turned away by all of them until it is added to a list.
import { isMapping } from "../base/check.js";
import { keepsLimits } from "./clients.js";
import type { Model } from "./schema.js";

/** Keys that every rule supports. */
const BASIC = ["name", "timeUnit", "arrivals.interval", "service", "servers", "buffer", "ties"];

/** Sections that count as one key. A further key inside one of them counts as a key of its own. */
const PARAMETERS: Record<string, string[]> = {
  "arrivals.profile": ["step", "factors", "from", "to", "length"],
  serviceProfile: ["step", "factors", "from", "to", "length", "factor"],
  timeout: ["after", "cancel"],
  discipline: ["lifoAbove"],
  "orbit.budget": ["kind", "tokens", "cost", "refill", "maxTokens", "tokenRatio", "clients"],
  vacation: ["time", "probability", "when", "repeat"],
  "arrivals.times": ["values", "start"],
  "arrivals.bursts": ["rates", "means"],
  "orbit.backoff": ["factor", "limit"],
  secondService: ["probability", "time"],
  startFailure: ["probability", "repair"],
  breakdowns: ["idleRate", "busyRate", "repair"],
  priority: ["interval", "service"],
};

const pathOf = (section: string, key: string): string => (section ? `${section}.${key}` : key);

/** A key at one of these values is not in use. They are listed here, so that a thread need not load the schema. */
const DEFAULTS = new Map<string, unknown>([
  ["orbit.policy", "each"],
  ["orbit.join", 1],
  ["orbit.persist", 1],
  ["orbit.backoff.kind", "exponential"],
  ["feedback", 0],
  ["networkBlocking", 0],
  ["collisions", false],
  ["discipline", "fifo"],
]);

function keysIn(value: unknown, path: string): string[] {
  if (value === undefined || value === DEFAULTS.get(path)) return [];
  if (!isMapping(value) || "dist" in value) return [path];
  const parameters = PARAMETERS[path];
  const keys = parameters ? [path] : [];
  for (const key in value)
    if (!parameters?.includes(key)) keys.push(...keysIn(value[key], pathOf(path, key)));
  return keys;
}

const known = new WeakMap<Model, string[]>();

/** The dotted paths that a model sets to something other than their default, but for the basic ones. */
export function keysOf(model: Model): string[] {
  const counts = (key: string): boolean =>
    key === "orbit.limits" ? keepsLimits(model) : !BASIC.includes(key);
  const keys = known.get(model) ?? keysIn(model, "").filter(counts);
  known.set(model, keys);
  return keys;
}

export function usesOnly(model: Model, supported: readonly string[]): boolean {
  return keysOf(model).every((key) => supported.includes(key));
}

/** The keys by which `keysOf` tells these spellings from those of the classical literature. */
export const ARRIVAL_SPIKE = "arrivals.profile.factor";
export const DECORRELATED = "orbit.backoff.kind";
export const SERVER_SCHEDULE = ["servers.step", "servers.counts"];

/** The keys of the classical retrial literature. The list is closed: a rule that learns a new key adds it to its own. */
export const CLASSICAL_KEYS = [
  "arrivals.batch",
  "arrivals.sources",
  "arrivals.profile",
  "secondService",
  "patience",
  "orbit.retrial",
  "orbit.policy",
  "orbit.join",
  "orbit.persist",
  "orbit.maxRetrials",
  "orbit.backoff",
  "orbit.patience",
  "orbit.capacity",
  "feedback",
  "networkBlocking",
  "startFailure",
  "collisions",
  "breakdowns",
  "priority",
] as const;
