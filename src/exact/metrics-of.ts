import type { Metric } from "../model/metrics.js";
import type { Essentials } from "./essentials.js";
import type { Flows } from "./method.js";

const per = (amount: number, rate: number): number | null => (rate > 0 ? amount / rate : null);
const share = (amount: number, whole: number): number | null =>
  whole > 0 ? Math.min(1, amount / whole) : null;

/** Every metric by its definition. One that is infinite or unknown is not a finite number. */
export function metricsOf({ servers, feedback }: Essentials, flows: Flows): Record<Metric, number | null> {
  const { busy, queue, orbit, arrivals, completions, priority = { rate: 0, wait: 0, busy: 0 } } = flows;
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
    attempts: per(arrivals + flows.retrials, arrivals),
    waitTime: per(orbit + queue, arrivals),
    sojournTime: per(orbit + queue + busy, arrivals),
    priorityWait: flows.priority ? priority.wait : null,
  };
}

/** The entries that are null or a finite number. */
export function finiteEntries(metrics: Record<string, number | null>): [string, number | null][] {
  return Object.entries(metrics).filter(([, value]) => value === null || Number.isFinite(value));
}
