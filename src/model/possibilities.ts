// What a model's keys rule out. Of a model with a key that is not listed here, nothing is ruled out.

import { lawOf } from "../laws/distribution.js";
import { PHASED_KEYS } from "./arrivals.js";
import { CLASSICAL_KEYS, usesOnly } from "./keys.js";
import type { Model } from "./schema.js";
import { timesOf } from "./times.js";

/** Something that happens in some models and cannot in others. */
export type Possibility =
  | "queueing"
  | "orbiting"
  | "waiting"
  | "blocking"
  | "loss"
  | "downtime"
  | "priority"
  | "delay"
  | "abandonment"
  | "timeouts";

/** What cannot happen in a model is false here. */
export function possibilitiesOf(model: Model): Partial<Record<Possibility, boolean>> {
  const priority = model.priority !== undefined;
  if (!usesOnly(model, [...CLASSICAL_KEYS, ...PHASED_KEYS])) return { priority };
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

  return {
    queueing: queues,
    orbiting: orbits,
    waiting: queues || orbits,
    blocking: blocks,
    loss: loses,
    downtime: goesDown,
    priority,
    delay: blocks || queues,
    abandonment: queues && model.patience !== undefined,
    timeouts: false,
  };
}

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
    usesOnly(model, CLASSICAL_KEYS) &&
    draws.every((draw) => lawOf(draw).kind === "constant") &&
    chances.every((p) => !p || p === 1) &&
    !breakdowns?.idleRate &&
    !breakdowns?.busyRate
  );
}
