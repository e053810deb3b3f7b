import type { Distribution } from "../laws/distribution.js";
import { lawOf } from "../laws/distribution.js";
import { type Law, moment, type Transform, transformOf } from "../laws/law.js";
import { arrivalsOf } from "../model/arrivals.js";
import { keysOf } from "../model/keys.js";
import { lastingFactors, mostServers } from "../model/over-time.js";
import type { Model } from "../model/schema.js";

export interface Orbit {
  retrial: Law;
  policy: "each" | "head" | "seek";
  join: number;
  persist: number;
  maxRetrials?: Law;
  backoff: boolean;
  patience?: Law;
  capacity: number;
}

/** A model as theory sees it: without the keys that change nothing, and with Infinity for no limit. */
export interface Essentials {
  interval: Law;
  batch?: Law;
  sources?: number;
  /** Whether the rate varies with time; `interval` then has the mean rate. */
  profile: boolean;
  service: Law;
  secondService?: { probability: number; time: Law };
  servers: number;
  buffer: number;
  patience?: Law;
  orbit?: Orbit;
  feedback: number;
  networkBlocking: number;
  startFailure?: { probability: number; repair: Law };
  collisions: boolean;
  breakdowns?: { idleRate: number; busyRate: number; repair: Law };
  priority?: { interval: Law; service: Law };
  ties: Model["ties"];
  /** Every key that the model uses, whether or not it is among the above. */
  keys: string[];
}

function lawUnless(distribution: Distribution | undefined, neutral?: number): Law | undefined {
  const law = distribution === undefined ? undefined : lawOf(distribution);
  return law?.kind === "constant" && law.value === neutral ? undefined : law;
}

function orbitOf(orbit: NonNullable<Model["orbit"]>, sources = Infinity): Orbit {
  const limit = lawUnless(orbit.maxRetrials);
  // A geometric limit, and a limit of 1, end a stay with the same chance after every failed retrial.
  const ending =
    limit?.kind === "geometric" ? limit.p : Number(limit?.kind === "constant" && limit.value === 1);
  const persist = orbit.persist * (1 - ending);
  const { capacity = Infinity, backoff = { factor: 1, limit: 1 } } = orbit;
  return {
    retrial: lawOf(orbit.retrial),
    policy: orbit.policy,
    join: orbit.join,
    persist,
    maxRetrials: ending === 0 && persist > 0 ? limit : undefined,
    backoff: persist > 0 && backoff.factor > 1 && backoff.limit > 1,
    patience: lawUnless(orbit.patience),
    capacity: capacity < sources ? capacity : Infinity,
  };
}

export function essentials(model: Model): Essentials {
  const { arrivals, secondService, startFailure, breakdowns, priority, orbit } = model;
  const { sources = Infinity } = arrivals;
  const [servers, factors] = [mostServers(model), lastingFactors(arrivals.profile)];
  const { interval, batch } = arrivalsOf(model);
  const meanFactor = factors.reduce((sum, factor) => sum + factor) / factors.length;
  const second = lawUnless(secondService?.time, 0);
  const system: Essentials = {
    interval: interval.kind === "exponential" ? { ...interval, rate: interval.rate * meanFactor } : interval,
    batch: batch?.kind === "constant" && batch.value === 1 ? undefined : batch,
    sources: arrivals.sources,
    profile: factors.some((factor) => factor !== factors[0]),
    service: lawOf(model.service),
    servers,
    buffer: model.buffer === "unlimited" ? Infinity : model.buffer,
    feedback: model.feedback,
    networkBlocking: model.networkBlocking,
    collisions: model.collisions && sources > 1,
    ties: model.ties,
    keys: keysOf(model),
  };
  if (secondService?.probability && second) system.secondService = { ...secondService, time: second };
  if (startFailure?.probability)
    system.startFailure = { ...startFailure, repair: lawOf(startFailure.repair) };
  if (breakdowns?.idleRate || breakdowns?.busyRate)
    system.breakdowns = { ...breakdowns, repair: lawOf(breakdowns.repair) };
  if (priority) system.priority = { interval: lawOf(priority.interval), service: lawOf(priority.service) };

  const sureServers = system.breakdowns || system.startFailure ? 0 : servers;
  if (system.buffer > 0 && sources > sureServers) system.patience = lawUnless(model.patience);
  const turnedAway =
    sources > sureServers + system.buffer || system.networkBlocking > 0 || system.startFailure;
  const sentBack = system.feedback > 0 || system.collisions || system.breakdowns?.busyRate;
  if (orbit && orbit.capacity !== 0 && (sentBack || (orbit.join > 0 && (turnedAway || system.patience)))) {
    system.orbit = orbitOf(orbit, sources);
    // Where no retrial can fail, what follows a failure is of no account.
    if (!turnedAway) Object.assign(system.orbit, { persist: 1, maxRetrials: undefined, backoff: false });
  }
  return system;
}

/** Customers per unit time, from an infinite population. */
export function arrivalRate({ interval, batch }: Essentials): number {
  return (batch ? moment(batch, 1) : 1) / moment(interval, 1);
}

/** The first or second moment of a whole service, its second phase included. */
export function serviceMoment({ service, secondService }: Essentials, order: 1 | 2): number {
  if (!secondService) return moment(service, order);
  const { probability, time } = secondService;
  const cross = order === 2 ? 2 * moment(service, 1) * moment(time, 1) : 0;
  return moment(service, order) + probability * (moment(time, order) + cross);
}

/** The transform of a whole service, its second phase included. */
export function serviceTransform({ service, secondService }: Essentials): Transform {
  const first = transformOf(service);
  if (!secondService) return first;
  const second = transformOf(secondService.time);
  return (s) => {
    const early = first(s);
    return early + (1 - early) * secondService.probability * second(s);
  };
}
