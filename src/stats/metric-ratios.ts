import { Sum } from "../engine/tally.js";
import type { AnyMetric } from "../model/metrics.js";

type Term = (tally: ArrayLike<number>) => number;

const sumOf =
  (...sums: Sum[]): Term =>
  (tally) => {
    let total = 0;
    for (let i = 0; i < sums.length; i++) total += tally[sums[i]];
    return total;
  };

/** Tallies of engine version 1 lack the parts, and had no stale requests. */
const less =
  (whole: Term, ...parts: Sum[]): Term =>
  (tally) => {
    let rest = whole(tally);
    for (let i = 0; i < parts.length; i++) rest -= tally[parts[i]] ?? 0;
    return rest;
  };

export const SERVER_AREAS = [Sum.idleArea, Sum.serviceArea, Sum.priorityServiceArea, Sum.downArea];

const time = sumOf(Sum.time);
const serverTime = sumOf(...SERVER_AREAS);
const arrivals = sumOf(Sum.arrivals);
const completions = sumOf(Sum.completions);
const attempts = sumOf(Sum.servedAtOnce, Sum.delayed);
const inTime = sumOf(Sum.servedAtOnce, Sum.answeredInTime);

/** The metrics that are ratios of sums. */
export type TalliedMetric = Exclude<AnyMetric, `recovery${string}` | `${string}Variance`>;

/** Each as the numerator and denominator that it takes from a tally. */
export const METRIC_RATIOS: Record<TalliedMetric, [Term, Term]> = {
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
  waitTime: [less(sumOf(Sum.bufferArea, Sum.orbitArea), Sum.staleBufferArea), arrivals],
  sojournTime: [
    less(sumOf(Sum.bufferArea, Sum.orbitArea, Sum.serviceArea), Sum.staleBufferArea, Sum.staleServiceArea),
    arrivals,
  ],
  priorityWait: [sumOf(Sum.priorityQueueArea), sumOf(Sum.priorityArrivals)],
  delayProbability: [sumOf(Sum.delayed), attempts],
  answerTime: [sumOf(Sum.answerWait), sumOf(Sum.servedAtOnce, Sum.answered)],
  abandonProbability: [sumOf(Sum.abandoned), attempts],
  timeoutProbability: [sumOf(Sum.timeouts), attempts],
  serviceLevel: [inTime, attempts],
  serviceLevelNet: [inTime, less(attempts, Sum.abandonedInTime)],
  wastedFraction: [sumOf(Sum.wastedArea), serverTime],
  attemptRate: [sumOf(Sum.arrivals, Sum.retrials), time],
};

export const TALLIED_METRICS = Object.keys(METRIC_RATIOS) as TalliedMetric[];
