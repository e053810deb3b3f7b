import type { AnyMetric, Metric } from "../model/metrics.js";
import type { Essentials } from "./essentials.js";
import type { Solution } from "./method.js";

const per = (amount: number, rate: number): number | null => (rate > 0 ? amount / rate : null);
const share = (amount: number, whole: number): number | null =>
  whole > 0 ? Math.min(1, amount / whole) : null;

/** Every metric by its definition. One that is infinite or unknown is not a finite number. */
export function metricsOf(
  { servers, feedback }: Essentials,
  { flows, variances }: Pick<Solution, "flows" | "variances">,
): Record<Metric, number | null> & Partial<Record<AnyMetric, number | null>> {
  const { busy, queue, orbit, arrivals, completions, priority = { rate: 0, wait: 0, busy: 0 } } = flows;
  const { atOnce, answered } = flows;
  const attempts = arrivals + flows.retrials;
  return {
    queueWait: per(queue, completions),
    orbitWait: per(orbit, flows.stays),
    serviceTime: per(busy, completions),
    idleFraction: share(flows.idle, servers),
    busyFraction: share(busy + priority.busy, servers),
    downFraction: share(flows.down, servers),
    queueLength: queue,
    orbitSize: orbit,
    systemSize: orbit + queue + busy + priority.busy + priority.rate * priority.wait,
    emptyFraction: flows.empty ?? Number.NaN,
    throughput: completions * (1 - feedback),
    blockingProbability: share(flows.blocked, arrivals),
    lossProbability: share(flows.lost, arrivals),
    attempts: per(attempts, arrivals),
    waitTime: per(orbit + queue, arrivals),
    sojournTime: per(orbit + queue + busy, arrivals),
    priorityWait: flows.priority ? priority.wait : null,
    delayProbability: share(flows.delayed, attempts),
    answerTime: answered ? per(answered.wait, atOnce + answered.rate) : Number.NaN,
    abandonProbability: share(flows.abandoned, attempts),
    attemptRate: attempts,
    orbitSizeVariance: variances?.orbitSize ?? Number.NaN,
    systemSizeVariance: variances?.systemSize ?? Number.NaN,
  };
}

/** The entries that are null or a finite number. */
export function finiteEntries(metrics: Record<string, number | null>): [string, number | null][] {
  return Object.entries(metrics).filter(([, value]) => value === null || Number.isFinite(value));
}
