// What changes with the time of day, as the code that knows only constants sees it.
import { roundedTo } from "../base/rounding.js";
import type { Model } from "./schema.js";
import type { Profile, ServerSchedule, Spike } from "./schema-over-time.js";

type Staffed = Pick<Model, "servers">;

export const isSpike = (profile: Profile | undefined): profile is Spike =>
  profile !== undefined && "factor" in profile;

/** So that 0.1 and 0.2 make 0.3. */
const rounded = (time: number): number => roundedTo(time, 15);

/** When a spike begins and ends, whichever two of its times are written. */
export function spanOf({ from, to, length = 0 }: Spike): { from: number; to: number } {
  return { from: from ?? rounded((to ?? 0) - length), to: to ?? rounded((from ?? 0) + length) };
}

/** The profiles that a model has. */
export function profilesOf(model: Model): [path: "arrivals.profile" | "serviceProfile", profile: Profile][] {
  const found: ReturnType<typeof profilesOf> = [];
  if (model.arrivals.profile) found.push(["arrivals.profile", model.arrivals.profile]);
  if (model.serviceProfile) found.push(["serviceProfile", model.serviceProfile]);
  return found;
}

export const scheduleOf = ({ servers }: Staffed): ServerSchedule | undefined =>
  typeof servers === "object" ? servers : undefined;

export const serverCounts = ({ servers }: Staffed): number[] =>
  typeof servers === "object" ? servers.counts : [servers];

/** The number of servers; under a schedule, the largest. */
export const mostServers = (model: Staffed): number => serverCounts(model).reduce((a, b) => Math.max(a, b));

export const fewestServers = (model: Staffed): number => serverCounts(model).reduce((a, b) => Math.min(a, b));

/** The factors that a profile repeats for ever. */
export const lastingFactors = (profile: Profile | undefined): number[] =>
  !profile || isSpike(profile) ? [1] : profile.factors;

/** The keys of a model that change at fixed times, each with its period; a spike has none. */
export function timetablesOf(model: Model): { path: string; period?: number }[] {
  const schedule = scheduleOf(model);
  return [
    ...profilesOf(model).map(([path, profile]) =>
      isSpike(profile) ? { path } : { path, period: profile.step * profile.factors.length },
    ),
    ...(schedule ? [{ path: "servers", period: schedule.step * schedule.counts.length }] : []),
  ];
}
