// What changes with the time of day, as the code that knows only constants sees it.
import type { Model } from "./schema.js";
import type { Profile, ServerSchedule, Spike } from "./schema-over-time.js";

type Staffed = Pick<Model, "servers">;

export const isSpike = (profile: Profile | undefined): profile is Spike =>
  profile !== undefined && "from" in profile;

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
  const profiles = Object.entries({
    "arrivals.profile": model.arrivals.profile,
    serviceProfile: model.serviceProfile,
  });
  const schedule = scheduleOf(model);
  return [
    ...profiles.flatMap(([path, profile]) => {
      if (!profile) return [];
      return isSpike(profile) ? { path } : { path, period: profile.step * profile.factors.length };
    }),
    ...(schedule ? [{ path: "servers", period: schedule.step * schedule.counts.length }] : []),
  ];
}
