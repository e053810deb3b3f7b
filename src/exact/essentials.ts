import type { Distribution } from "../laws/distribution.js";
import { lawOf } from "../laws/distribution.js";
import { type Law, moment, type Transform, transformOf } from "../laws/law.js";
import type { MarkovArrivals } from "../laws/phases/markov-arrivals.js";
import { type Arrivals, arrivalsOf, meanFactor } from "../model/arrivals.js";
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
  /** Whether a retrial that abandons the buffer counts as a failed one, where that makes a difference. */
  perCustomer?: boolean;
}

export interface Vacation {
  time: Law;
  probability: number;
  /** Whether one may follow any service, and not only the last of a busy period. */
  always: boolean;
  repeat: boolean;
}

/** A model as theory sees it: without the keys that change nothing, and with Infinity for no limit. */
export interface Essentials {
  interval: Law;
  batch?: Law;
  /** Present if gaps and batches depend on each other; the two laws above are then those of a single one. */
  markov?: MarkovArrivals;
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
  vacation?: Vacation;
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

/** Whether a failed retrial leads to just what a failed first attempt does. */
const isForgetful = ({ join, persist, maxRetrials, backoff, patience }: Orbit): boolean =>
  join === persist && !maxRetrials && !backoff && !patience;

export const goesDown = ({ breakdowns, startFailure, vacation }: Essentials): boolean =>
  Boolean(breakdowns || startFailure || vacation);

/** The arrivals at the mean rate of their profile. */
function steadyArrivals(model: Model): Arrivals {
  const [own, factor] = [arrivalsOf(model), meanFactor(model)];
  const { interval } = own;
  if (factor === 1) return own;
  if (interval.kind === "exponential")
    return { ...own, interval: { ...interval, rate: interval.rate * factor } };
  return arrivalsOf({ arrivals: { ...model.arrivals, scale: (model.arrivals.scale ?? 1) * factor } });
}

export function essentials(model: Model): Essentials {
  const { arrivals, secondService, startFailure, breakdowns, priority, orbit, vacation } = model;
  const { sources = Infinity } = arrivals;
  const [servers, factors] = [mostServers(model), lastingFactors(arrivals.profile)];
  const { interval, batch, markov } = steadyArrivals(model);
  const second = lawUnless(secondService?.time, 0);
  const system: Essentials = {
    interval,
    markov,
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
  const away = lawUnless(vacation?.time, 0);
  if (vacation?.probability && away)
    system.vacation = {
      time: away,
      probability: vacation.probability,
      always: vacation.when === "always",
      repeat: vacation.repeat,
    };
  if (priority) system.priority = { interval: lawOf(priority.interval), service: lawOf(priority.service) };

  const sureServers = goesDown(system) ? 0 : servers;
  if (system.buffer > 0 && sources > sureServers) system.patience = lawUnless(model.patience);
  const turnedAway =
    sources > sureServers + system.buffer || system.networkBlocking > 0 || system.startFailure;
  const sentBack = system.feedback > 0 || system.collisions || system.breakdowns?.busyRate;
  if (orbit && orbit.capacity !== 0 && (sentBack || (orbit.join > 0 && (turnedAway || system.patience)))) {
    system.orbit = orbitOf(orbit, sources);
    const keepsLimits = system.patience && system.keys.includes("orbit.limits");
    if (keepsLimits && !isForgetful(system.orbit)) system.orbit.perCustomer = true;
    // Where no retrial can fail, what follows a failure is of no account.
    if (!turnedAway && !system.orbit.perCustomer)
      Object.assign(system.orbit, { persist: 1, maxRetrials: undefined, backoff: false });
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
