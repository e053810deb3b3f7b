import { Sum } from "../engine/tally.js";
import type { Metric } from "../model/metrics.js";

type Term = (tally: ArrayLike<number>) => number;

const sumOf =
  (...sums: Sum[]): Term =>
  (tally) => {
    let total = 0;
    for (const sum of sums) total += tally[sum];
    return total;
  };

export const SERVER_AREAS = [Sum.idleArea, Sum.serviceArea, Sum.priorityServiceArea, Sum.downArea];

const time = sumOf(Sum.time);
const serverTime = sumOf(...SERVER_AREAS);
const arrivals = sumOf(Sum.arrivals);
const completions = sumOf(Sum.completions);

/** Every metric as the numerator and denominator that it takes from a tally. */
export const METRIC_RATIOS: Record<Metric, [Term, Term]> = {
  queueWait: [sumOf(Sum.bufferArea), completions],
  orbitWait: [sumOf(Sum.orbitArea), sumOf(Sum.stays)],
  serviceTime: [sumOf(Sum.serviceArea), completions],
  idleFraction: [sumOf(Sum.idleArea), serverTime],
  busyFraction: [sumOf(Sum.serviceArea, Sum.priorityServiceArea), serverTime],
  downFraction: [sumOf(Sum.downArea), serverTime],
  queueLength: [sumOf(Sum.bufferArea), time],
  orbitSize: [sumOf(Sum.orbitArea), time],
  systemSize: [
    sumOf(Sum.orbitArea, Sum.bufferArea, Sum.serviceArea, Sum.priorityQueueArea, Sum.priorityServiceArea),
    time,
  ],
  emptyFraction: [sumOf(Sum.emptyTime), time],
  throughput: [sumOf(Sum.served), time],
  blockingProbability: [sumOf(Sum.blocked), arrivals],
  lossProbability: [sumOf(Sum.lost), arrivals],
  attempts: [sumOf(Sum.arrivals, Sum.retrials), arrivals],
  waitTime: [sumOf(Sum.bufferArea, Sum.orbitArea), arrivals],
  sojournTime: [sumOf(Sum.bufferArea, Sum.orbitArea, Sum.serviceArea), arrivals],
  priorityWait: [sumOf(Sum.priorityQueueArea), sumOf(Sum.priorityArrivals)],
};
