// What a model's keys rule out. Of a model with a key that is not listed here, nothing is ruled out.

import { lawOf } from "../laws/distribution.js";
import { PHASED_KEYS } from "./arrivals.js";
import { bucketOf, keepsLimits, timeoutOf } from "./clients.js";
import { ARRIVAL_SPIKE, CLASSICAL_KEYS, DECORRELATED, SERVER_SCHEDULE, usesOnly } from "./keys.js";
import { fewestServers } from "./over-time.js";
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

const KNOWN_KEYS = [
  ...CLASSICAL_KEYS,
  ...SERVER_SCHEDULE,
  ARRIVAL_SPIKE,
  DECORRELATED,
  "arrivals.times",
  "serviceProfile",
  "discipline",
  "timeout",
  "orbit.limits",
  "orbit.budget",
  "vacation",
];

/** What cannot happen in a model is false here. */
export function possibilitiesOf(model: Model): Partial<Record<Possibility, boolean>> {
  const priority = model.priority !== undefined;
  const timeout = timeoutOf(model);
  const timeouts = timeout !== undefined;
  const isImpatient = model.patience !== undefined;
  if (!usesOnly(model, [...KNOWN_KEYS, ...PHASED_KEYS]))
    return { priority, timeouts, abandonment: isImpatient };
  const { orbit, breakdowns } = model;
  const population = model.arrivals.sources ?? Infinity;
  // One source can leave any number of stale requests behind.
  const requests = timeout && timeout.cancel !== "all" ? Infinity : population;
  const buffer = model.buffer === "unlimited" ? Infinity : model.buffer;
  const startFails = Boolean(model.startFailure?.probability);
  const goesDown =
    startFails || Boolean(breakdowns?.idleRate || breakdowns?.busyRate || model.vacation?.probability);
  const surelyUp = goesDown ? 0 : fewestServers(model);

  const blocks = requests > surelyUp + buffer || model.networkBlocking > 0 || startFails;
  const queues = buffer > 0 && requests > surelyUp;
  const leavesUnanswered = timeouts || (queues && isImpatient);
  const turnsAway = blocks || leavesUnanswered;
  const sendsBack = model.feedback > 0 || Boolean(breakdowns?.busyRate) || (model.collisions && requests > 1);
  const join = orbit?.join ?? 0;
  const capacity = orbit ? (orbit.capacity ?? Infinity) : 0;
  const seeksOrbit = sendsBack || (turnsAway && join > 0);
  const orbits = seeksOrbit && capacity > 0;
  const retrialsFail = blocks || (leavesUnanswered && keepsLimits(model));
  const givesUp =
    orbit?.patience !== undefined ||
    orbit?.budget !== undefined ||
    (retrialsFail && (orbit?.maxRetrials !== undefined || orbit?.persist !== 1));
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
    abandonment: queues && isImpatient,
    timeouts,
  };
}

export function hasNoRandomness(model: Model): boolean {
  const { arrivals, orbit, breakdowns } = model;
  // Settles it for most models, and this is asked often in a sweep.
  if (lawOf(model.service).kind !== "constant") return false;
  const draws = [...timesOf(model).map(([, time]) => time), arrivals.batch ?? 1, orbit?.maxRetrials ?? 1];
  const chances = [
    orbit?.join,
    orbit?.persist,
    model.feedback,
    model.networkBlocking,
    model.startFailure?.probability,
    model.secondService?.probability,
    model.vacation?.probability,
  ];
  return (
    usesOnly(model, KNOWN_KEYS) &&
    orbit?.backoff?.kind !== "decorrelated" &&
    (bucketOf(model)?.clients ?? 1) === 1 &&
    draws.every((draw) => lawOf(draw).kind === "constant") &&
    chances.every((p) => !p || p === 1) &&
    !breakdowns?.idleRate &&
    !breakdowns?.busyRate
  );
}
