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
}

export const TALLY_LENGTH = 18;

export type Tally = Float64Array;

/** Converts the times of a tally from ticks to the model's unit, in place. */
export function toModelTime(tally: Tally, ticksPerUnit: number): void {
  for (let sum: number = Sum.time; sum <= Sum.emptyTime; sum++) tally[sum] /= ticksPerUnit;
}
