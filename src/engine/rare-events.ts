import { Sum } from "./tally.js";

/** The probabilities that can be estimated by splitting, and the event that each counts. */
export const RARE_EVENTS = {
  lossProbability: Sum.lost,
  blockingProbability: Sum.blocked,
  timeoutProbability: Sum.timeouts,
} as const;
export type RareMetric = keyof typeof RARE_EVENTS;
