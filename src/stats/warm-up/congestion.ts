// Where congestion wastes capacity, it can feed itself. A run from empty may then stay calm for ever so long, and say
// nothing of the state in which the system would end up. So pilots also start congested, to see whether they calm down.

import { meanOf } from "../../base/sums.js";
import { startEngine } from "../../engine/drive.js";
import { type Engine, tallyOf } from "../../engine/engine.js";
import { sharedMachine } from "../../engine/machine.js";
import type { Setup } from "../../engine/setup.js";
import { Sum } from "../../engine/tally.js";
import { lawOf } from "../../laws/distribution.js";
import { moment } from "../../laws/law.js";
import { customerRate, meanInterval, PHASED_KEYS } from "../../model/arrivals.js";
import { timeoutOf } from "../../model/clients.js";
import { CLASSICAL_KEYS, DECORRELATED, SERVER_SCHEDULE, usesOnly } from "../../model/keys.js";
import { lastingFactors, mostServers, serverCounts } from "../../model/over-time.js";
import type { Model } from "../../model/schema.js";
import { METRIC_RATIOS } from "../metric-ratios.js";
import { cycleOf } from "./floor.js";
import { PILOTS } from "./pilots.js";

/** The number present in each of a model's two states. */
export interface TwoStates {
  calm: number;
  congested: number;
}

/** Under these keys more attempts never mean fewer services. */
const HARMLESS_KEYS = [
  ...CLASSICAL_KEYS.filter((key) => key !== "collisions"),
  ...PHASED_KEYS,
  ...SERVER_SCHEDULE,
  DECORRELATED,
  "serviceProfile",
  "discipline",
  "orbit.limits",
  "orbit.budget",
  "vacation",
];
/** Nor do collisions cost anything then, if a service that starts anew is no worse off. */
const FREE_COLLISION_KEYS = CLASSICAL_KEYS.filter(
  (key) => !["secondService", "startFailure", "breakdowns"].includes(key),
);

/** The congested start makes this many retrials per server in a mean service. */
const PRESSURE = 100;
const MOST_ORBITING = 100_000;
const CALM_ARRIVALS = 2000;
/** The same bound for a start that must push the queue past a time-out, and the size at which such a run is ended. */
const [MOST_QUEUED, MOST_PRESENT] = [1_000_000, 3_000_000];
const MOST_WORK = 42e6;
/** Back-off is taken to stretch a delay at most so far. */
const MOST_STRETCH = 64;

/** Enough requests to hold the queue past the time-out until their own retrials have come. */
function stormSize(model: Model, after: number, { retrial, backoff }: NonNullable<Model["orbit"]>): number {
  const service = moment(lawOf(model.service), 1) * meanOf(lastingFactors(model.serviceProfile));
  const isUnlimited = model.buffer === "unlimited";
  const offered = customerRate(model) * service;
  // A queue that grows from any start has no calm state.
  if (isUnlimited && !model.arrivals.sources && offered >= meanOf(serverCounts(model))) return 0;
  const servers = mostServers(model);
  const backlog =
    servers + Math.min((servers * after) / service, isUnlimited ? Infinity : Number(model.buffer));
  if (!(backlog < MOST_QUEUED)) return 0;
  const delay = moment(lawOf(retrial), 1) * Math.min(backoff?.limit ?? 1, MOST_STRETCH);
  const retrying = Math.min((2 * servers * delay) / service, MOST_ORBITING) || 0;
  return Math.ceil(
    Math.min(Math.max(PRESSURE, 3 * (backlog + retrying)), MOST_QUEUED, model.arrivals.sources ?? Infinity),
  );
}

/** The customers of a congested start; 0 where the model has no such state. */
export function congestedOrbit(model: Model): number {
  const { orbit, arrivals } = model;
  const timeout = timeoutOf(model);
  if (orbit && timeout) return stormSize(model, moment(lawOf(timeout.after), 1), orbit);
  const service = lawOf(model.service);
  if (!orbit || usesOnly(model, HARMLESS_KEYS)) return 0;
  if (service.kind === "exponential" && usesOnly(model, FREE_COLLISION_KEYS)) return 0;
  const [delay, interval] = [moment(lawOf(orbit.retrial), 1), meanInterval(model)];
  // The lighter the load, the more it takes to push the services below it.
  const rate = Math.max(
    (PRESSURE * mostServers(model)) / moment(service, 1),
    (10 * interval) / (arrivals.sources ?? 1) / moment(service, 1) ** 2,
  );
  const wanted = Math.ceil(Math.max(PRESSURE, rate * delay)) || MOST_ORBITING;
  return Math.min(wanted, orbit.capacity ?? Infinity, arrivals.sources ?? Infinity, MOST_ORBITING);
}

/** The number present after each further `step` arrivals, or after a bounded amount of work, until `isDone`. */
function watch(engine: Engine, step: number, isDone: () => boolean, onPause: () => void): number[] {
  const sizes: number[] = [];
  do {
    engine.advance(engine.arrived + step, Infinity);
    sizes.push(engine.present);
    onPause();
  } while (!isDone());
  return sizes;
}

/** A run from empty must last until a storm model has filled its servers and gone through its cycle. */
function calmArrivals(model: Model, orbiting: number): number {
  if (model.timeout === undefined) return CALM_ARRIVALS;
  return Math.max(CALM_ARRIVALS, Math.min(Math.max(2 * orbiting, cycleOf(model) ?? 0), MOST_QUEUED));
}

/** The two levels, if runs from a congested start stay above a run from empty. */
export function twoStates(
  model: Model,
  empty: Setup,
  congested: Setup,
  orbiting: number,
  seed: number,
  onPause: () => void,
): TwoStates | undefined {
  const start = (setup: Setup, i: number): Engine =>
    startEngine(setup, { seed, replication: PILOTS + i, pilot: true }, sharedMachine());
  // Several times what an orbit takes to drain, even at a high load.
  const settling = calmArrivals(model, orbiting);
  const mostArrivals = Math.max(50 * orbiting + 5000, 2 * settling);
  const mostWork = Math.min(2e6 + 400 * orbiting, MOST_WORK);
  const isSpent = (run: Engine): boolean => run.work > mostWork || run.present > MOST_PRESENT;

  const calmRun = start(empty, 0);
  const early = watch(calmRun, 8, () => calmRun.arrived >= settling || isSpent(calmRun), onPause);
  const usual = early.toSorted((a, b) => a - b)[early.length >> 1];
  const calm = tallyOf(calmRun);
  const stuck: number[] = [];
  for (let i = 1; i <= 3 && stuck.length < 2 && i - stuck.length <= 2; i++) {
    const run = start(congested, i);
    const hasMet = (): boolean => run.present <= 1.1 * usual + 1;
    const sizes = watch(run, 8, () => hasMet() || run.arrived >= mostArrivals || isSpent(run), onPause);
    if (hasMet() || sizes.length < 4) continue;
    const [middle, end] = [
      sizes.slice(sizes.length >> 2, sizes.length >> 1),
      sizes.slice(-(sizes.length >> 2)),
    ].map(meanOf);
    if (end > 0.7 * middle) stuck.push(end);
  }
  return stuck.length < 2
    ? undefined
    : { calm: METRIC_RATIOS.systemSize[0](calm) / calm[Sum.time], congested: meanOf(stuck) };
}
