import { atomsOf, type Law, moment } from "../../laws/law.js";
import type { Model } from "../../model/schema.js";
import { arrivalRate, type Essentials, essentials, goesDown, type Orbit } from "../essentials.js";
import { CLASSICAL_FEATURES, type Feature, featuresBeyond, isExponential } from "../features.js";
import { repairShare, turnOf } from "./balance.js";
import { chainBalance } from "./chain-balance.js";
import { collisionBalance } from "./collision-balance.js";
import { fifoBalance } from "./fifo-balance.js";
import { judge, only, type Stability, stable, UNKNOWN } from "./verdict.js";

const finiteMean = (law?: Law): boolean => law !== undefined && moment(law, 1) < Infinity;
const continuous = (law: Law): boolean => atomsOf(law).length === 0;

function isRandom({
  interval,
  batch,
  service,
  secondService,
  feedback,
  orbit,
  breakdowns,
}: Essentials): boolean {
  const chances = [feedback, secondService?.probability ?? 0, orbit?.join ?? 1];
  return (
    [interval, batch, service, secondService?.time].some((law) => law && law.kind !== "constant") ||
    chances.some((chance) => chance > 0 && chance < 1) ||
    Boolean(breakdowns?.busyRate)
  );
}

const priorityLoad = ({ priority }: Essentials): number =>
  priority ? moment(priority.service, 1) / moment(priority.interval, 1) : 0;

/** Servers that never idle: their turns per unit time, and the share of turns after which the customer leaves. */
function saturated(system: Essentials): { turns: number; leaving: number } {
  const { busy, down, completed } = turnOf(system);
  // A server fed from the buffer has no start to fail.
  const failure = system.buffer === 0 ? (system.startFailure?.probability ?? 0) : 0;
  const failedStarts = failure === 1 ? Infinity : repairShare(failure / (1 - failure), system.startFailure);
  return {
    turns: (system.servers - priorityLoad(system)) / (busy + down + failedStarts),
    leaving: completed * (1 - system.feedback),
  };
}

/** An unlimited buffer that nobody abandons: first its own load, then the orbit that feeds it. */
function unlimitedBuffer(system: Essentials): Stability {
  const { orbit } = system;
  const inflow = arrivalRate(system);
  const { turns, leaving } = saturated(system);
  const random = isRandom(system);
  const firstTurns = judge("buffer", { inflow, outflow: turns }, random);
  if (!orbit) {
    const clockwork =
      !random &&
      featuresBeyond(system, [
        "arrivals.interval",
        "arrivals.batch",
        "service",
        "secondService",
        "servers",
        "buffer",
      ]).length === 0;
    return firstTurns === UNKNOWN && clockwork ? stable("the load is 1, but no time is random") : firstTurns;
  }
  const allTurns = judge("buffer or the orbit", { inflow, outflow: turns * leaving }, random);
  if (orbit.patience || orbit.capacity < Infinity) {
    const drains = orbit.capacity < Infinity || finiteMean(orbit.patience);
    return allTurns.verdict === "stable" && drains ? allTurns : only("unstable", firstTurns);
  }
  if (allTurns.verdict !== "stable") return allTurns;
  const returning = { inflow: inflow / leaving - inflow, outflow: 1 / moment(orbit.retrial, 1) };
  if (orbit.policy === "each") return returning.outflow > 0 && starts(system) ? allTurns : UNKNOWN;
  const head = judge("orbit", returning, random, "with only the orbit's head retrying, ");
  return system.networkBlocking > 0 || system.startFailure ? UNKNOWN : head;
}

const starts = (system: Essentials): boolean =>
  system.networkBlocking < 1 && system.startFailure?.probability !== 1;

/** Whoever joins a long orbit stays until served, or until they abandon the buffer and do not come back. */
function loadCondition(system: Essentials, orbit: Orbit): Stability {
  const { patience, buffer } = system;
  const { turns, leaving } = saturated(system);
  const abandoning = patience && orbit.join < 1 ? ((1 - orbit.join) * buffer) / moment(patience, 1) : 0;
  const exact = !patience || orbit.join === 1 || isExponential(patience);
  const served = system.networkBlocking < 1 && leaving > 0 ? turns * leaving : 0;
  const balance = { inflow: orbit.join * arrivalRate(system), outflow: served + (exact ? abandoning : 0) };
  const found = judge("orbit", balance, isRandom(system));
  return exact ? found : only("stable", found);
}

/** Retrial limits end a stay only where retrials fail, and none fails for want of room in an unlimited buffer. */
const givesUp = ({ buffer }: Essentials, orbit: Orbit): boolean =>
  buffer < Infinity && (orbit.persist < 1 || orbit.maxRetrials !== undefined);

function independentTimers(system: Essentials, orbit: Orbit): Stability {
  if (!finiteMean(orbit.retrial)) {
    const visited = !orbit.patience && (isExponential(system.interval) || system.feedback > 0);
    const message = "the orbit grows without bound: orbit.retrial has an infinite mean";
    return visited ? { verdict: "unstable", message } : UNKNOWN;
  }
  if (givesUp(system, orbit)) {
    // A collision starts a new stay, so a limit is sure to be reached only if retrials fall at random.
    const sure = !system.collisions || orbit.persist < 1 || continuous(orbit.retrial);
    return sure ? stable("customers give up after a limited number of retrials") : UNKNOWN;
  }
  if (orbit.patience) return UNKNOWN;
  if (system.collisions) {
    const balance = continuous(orbit.retrial) && collisionBalance(system, orbit);
    const setting =
      "however calm it looks at first, once it is long enough for collisions to cut most services short, ";
    return balance ? judge("orbit", balance, !system.secondService, setting) : UNKNOWN;
  }
  if (system.buffer === Infinity && orbit.join < 1 && finiteMean(system.patience))
    return stable("some who abandon the buffer leave for good");
  const found = loadCondition(system, orbit);
  if (system.buffer > 0 && system.startFailure?.probability === 1) return UNKNOWN;
  // Retrials on a lattice can keep missing an idle server (Liang and Kulkarni), so a low load proves nothing.
  const spread = continuous(orbit.retrial) || (continuous(system.interval) && !system.batch);
  return spread || system.buffer === Infinity ? found : only("unstable", found);
}

function fifoOrbit(system: Essentials, orbit: Orbit): Stability {
  const setting = `under orbit.policy ${orbit.policy}, `;
  const balance = fifoBalance(system, orbit) ?? chainBalance(system);
  if (balance) return judge("orbit", balance, true, setting);
  if (givesUp(system, orbit) || orbit.patience || system.collisions) return UNKNOWN;
  const overloaded = only("unstable", loadCondition(system, orbit));
  if (overloaded !== UNKNOWN || orbit.policy === "seek" || orbit.join < 1) return overloaded;
  // No more can leave the orbit than the head has retrials. Poisson arrivals find one server busy as often as it is.
  const { turns, leaving } = saturated(system);
  const rate = arrivalRate(system);
  const seesAverages =
    isExponential(system.interval) && !system.profile && system.servers + system.buffer === 1;
  const inflow = rate * (1 / leaving - 1 + (seesAverages ? rate / (turns * leaving) : 0));
  const returning = { inflow, outflow: 1 / moment(orbit.retrial, 1) };
  return only("unstable", judge("orbit", returning, false, `${setting}counting only sure entries, `));
}

/** Under `orbit.limits: customer` the buffer is no way out for those who have once been in the orbit. */
function limitedCustomers(system: Essentials, orbit: Orbit): Stability {
  const known = orbit.policy === "each" && finiteMean(orbit.retrial) && finiteMean(system.patience);
  if (!known || system.feedback === 1) return UNKNOWN;
  if (orbit.persist < 1 || orbit.maxRetrials || finiteMean(orbit.patience))
    return stable("customers give up in the end");
  const isPlain = !orbit.patience && continuous(orbit.retrial) && starts(system) && system.buffer < Infinity;
  return isPlain ? loadCondition({ ...system, patience: undefined }, orbit) : UNKNOWN;
}

function ordinaryCustomers(system: Essentials): Stability {
  const { orbit, patience, interval, service } = system;
  if (system.buffer === Infinity && !patience) return unlimitedBuffer(system);
  if (system.buffer === Infinity && !finiteMean(patience)) return UNKNOWN;
  if (!orbit || orbit.capacity < Infinity) return stable("customers who find no room are lost");
  if (patience?.kind === "constant" && patience.value === 0) return UNKNOWN;
  if (orbit.perCustomer) return limitedCustomers(system, orbit);
  if (finiteMean(orbit.patience)) {
    // Collisions and an unlimited buffer renew stays without bound, so patience must be able to run out in one.
    const renewed = system.buffer === Infinity || (system.collisions && !continuous(orbit.retrial));
    const sure = !renewed || [orbit.patience, orbit.retrial].some((law) => law?.kind === "exponential");
    return sure ? stable("customers run out of patience in the orbit") : UNKNOWN;
  }
  const clockwork =
    interval.kind === "constant" &&
    service.kind === "constant" &&
    service.value <= interval.value * system.servers &&
    system.ties === "completions-first" &&
    !(system.batch || system.secondService || system.priority || system.feedback || system.networkBlocking) &&
    !goesDown(system);
  if (clockwork) return stable("every customer finds an idle server");
  return orbit.policy === "each" ? independentTimers(system, orbit) : fifoOrbit(system, orbit);
}

const SUPPORTED: Feature[] = [
  ...CLASSICAL_FEATURES,
  "arrivals.markov",
  "arrivals.bursts",
  "orbit.limits",
  "vacation",
];

export function stabilityOf(system: Essentials): Stability {
  const { priority, breakdowns, startFailure, vacation } = system;
  if (featuresBeyond(system, SUPPORTED).length > 0 || (priority && vacation)) return UNKNOWN;
  if (system.sources) return stable("the population is finite");
  if (!finiteMean(system.interval)) return UNKNOWN;
  if (priority) {
    const balance = {
      inflow: 1 / moment(priority.interval, 1),
      outflow: system.servers / moment(priority.service, 1),
    };
    const random = priority.interval.kind !== "constant" || priority.service.kind !== "constant";
    const found = judge("priority queue", balance, random);
    if (found.verdict !== "stable") return found;
  }
  const found = ordinaryCustomers(system);
  // A repair or vacation of infinite mean, or such a service ahead of the priority class, upsets any proof of stability.
  const stalls = [breakdowns?.repair, startFailure?.repair, vacation?.time, priority && system.service];
  return stalls.some((law) => law && !finiteMean(law)) ? only("unstable", found) : found;
}

const known = new WeakMap<Model, Stability>();

/** Whether the number of customers has a steady state, where that can be proved. */
export function stability(model: Model): Stability {
  const found = known.get(model) ?? stabilityOf(essentials(model));
  known.set(model, found);
  return found;
}
