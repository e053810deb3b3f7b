// The models that a kind of run cannot measure.
import { LIMITS } from "../base/limits.js";
import { grouped } from "../base/words.js";
import { bucketOf } from "../model/clients.js";
import { timetablesOf } from "../model/over-time.js";
import type { Model } from "../model/schema.js";
import type { EngineSettings } from "../results/settings.js";

export const ENDLESS_REPLAY =
  "arrivals.times comes to an end, so it has no steady state; run up to a time with `horizon`";

export function whyUnsuited(model: Model, { horizon, rare }: EngineSettings): string | undefined {
  if (horizon !== undefined) return undefined;
  if (model.arrivals.times) return ENDLESS_REPLAY;
  const timetables = timetablesOf(model);
  const ofServers = timetables.find(({ path }) => path !== "arrivals.profile");
  if (rare && ofServers)
    return `\`rare\` cannot be combined with ${ofServers.path === "servers" ? "a schedule of servers" : ofServers.path}: splitting needs servers that do not change with the time`;
  const spike = timetables.find(({ period }) => period === undefined);
  if (spike)
    return `${spike.path} is a spike, which happens once and is no part of a steady state; run up to a time with \`horizon\``;
  const clients = bucketOf(model)?.clients ?? 0;
  if (rare && clients > LIMITS.splitClients)
    return `orbit.budget.clients is ${clients}; with \`rare\` it must be at most ${grouped(LIMITS.splitClients)}, as every copy of the system holds all buckets`;
  return undefined;
}
