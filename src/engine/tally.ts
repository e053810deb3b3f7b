/**
 * The sums kept over a stretch of a run; every metric is a ratio of them. Tallies add and subtract exactly as
 * their stretches do. Stored runs hold them by position, so a new one goes at the end.
 */
export enum Sum {
  time = 0,
  // Integrals over time of a number of servers or customers.
  idleArea = 1,
  serviceArea = 2,
  priorityServiceArea = 3,
  downArea = 4,
  bufferArea = 5,
  orbitArea = 6,
  priorityQueueArea = 7,
  emptyTime = 8,
  // Counts.
  arrivals = 9,
  blocked = 10,
  retrials = 11,
  completions = 12,
  served = 13,
  lost = 14,
  stays = 15,
  priorityArrivals = 16,
  events = 17,
  // Engine version 1 ended here. Every attempt is one of these two.
  servedAtOnce = 18,
  delayed = 19,
  // The fates of attempts. `answered` are those that start service from the buffer and are not stale.
  answered = 20,
  answeredInTime = 21,
  abandoned = 22,
  abandonedInTime = 23,
  timeouts = 24,
  answerWait = 25,
  // The parts of `bufferArea` and `serviceArea` that are stale requests', and the services of attempts that timed out.
  staleBufferArea = 26,
  staleServiceArea = 27,
  wastedArea = 28,
  /** Tokens taken less those put back, in units of what one retrial or failure costs. */
  tokensSpent = 29,
}

export const TALLY_LENGTH = 30;
/** The sums from `answered` on that a run with windows credits to the window in which the attempt was made. */
export const FATES = 6;

export type Tally = Float64Array;

/** Converts the times of a tally from ticks to the model's unit, in place. */
export function toModelTime(tally: Tally, ticksPerUnit: number): void {
  if (ticksPerUnit === 1) return;
  for (let sum: number = Sum.time; sum <= Sum.emptyTime; sum++) tally[sum] /= ticksPerUnit;
  for (let sum: number = Sum.answerWait; sum <= Sum.wastedArea; sum++) tally[sum] /= ticksPerUnit;
}
