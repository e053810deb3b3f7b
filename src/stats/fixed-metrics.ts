import { lawOf } from "../laws/distribution.js";
import { METRICS, type Metric } from "../model/metrics.js";
import type { Model } from "../model/schema.js";
import { timesOf } from "../model/times.js";

export function hasNoRandomness(model: Model): boolean {
  const { arrivals, orbit, breakdowns } = model;
  const draws = [...timesOf(model).map(([, time]) => time), arrivals.batch ?? 1, orbit?.maxRetrials ?? 1];
  const chances = [
    orbit?.join,
    orbit?.persist,
    model.feedback,
    model.networkBlocking,
    model.startFailure?.probability,
    model.secondService?.probability,
  ];
  return (
    draws.every((draw) => lawOf(draw).kind === "constant") &&
    chances.every((p) => !p || p === 1) &&
    !breakdowns?.idleRate &&
    !breakdowns?.busyRate
  );
}

/**
 * The metrics that chance cannot move, because the model has no way to produce their events. For these a run
 * without events is a certainty; for the others it is only a lack of evidence.
 */
export function fixedMetrics(model: Model): Set<string> {
  if (hasNoRandomness(model)) return new Set(METRICS);
  const { orbit, breakdowns, servers } = model;
  const population = model.arrivals.sources ?? Infinity;
  const buffer = model.buffer === "unlimited" ? Infinity : model.buffer;
  const startFails = Boolean(model.startFailure?.probability);
  const goesDown = startFails || Boolean(breakdowns?.idleRate || breakdowns?.busyRate);
  const surelyUp = goesDown ? 0 : servers;

  const blocks = population > surelyUp + buffer || model.networkBlocking > 0 || startFails;
  const queues = buffer > 0 && population > surelyUp;
  const turnsAway = blocks || (queues && model.patience !== undefined);
  const sendsBack =
    model.feedback > 0 || Boolean(breakdowns?.busyRate) || (model.collisions && population > 1);
  const join = orbit?.join ?? 0;
  const capacity = orbit ? (orbit.capacity ?? Infinity) : 0;
  const seeksOrbit = sendsBack || (turnsAway && join > 0);
  const orbits = seeksOrbit && capacity > 0;
  const givesUp =
    orbit?.patience !== undefined || (blocks && (orbit?.maxRetrials !== undefined || orbit?.persist !== 1));
  const loses = (turnsAway && join < 1) || (seeksOrbit && capacity < population) || (orbits && givesUp);

  const possible: Partial<Record<Metric, boolean>> = {
    queueWait: queues,
    queueLength: queues,
    orbitWait: orbits,
    orbitSize: orbits,
    attempts: orbits,
    waitTime: queues || orbits,
    downFraction: goesDown,
    blockingProbability: blocks,
    lossProbability: loses,
    priorityWait: model.priority !== undefined,
  };
  return new Set(METRICS.filter((metric) => possible[metric] === false));
}
