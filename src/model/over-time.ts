// What changes with the time of day, as the code that knows only constants sees it.
import type { Model } from "./schema.js";

/** The number of servers; under a schedule, the largest. */
export const mostServers = ({ servers }: Pick<Model, "servers">): number => servers;

/** The factors that a profile repeats for ever. */
export const lastingFactors = (profile: Model["arrivals"]["profile"]): number[] => profile?.factors ?? [1];
