import { moment, transformOf } from "../../laws/law.js";
import { arrivalRate, type Essentials, type Orbit } from "../essentials.js";
import { type Feature, featuresBeyond, isExponential, slottedMisfits } from "../features.js";
import { type Balance, repairShare, turnOf } from "./balance.js";

const SHARED: Feature[] = ["orbit.policy", "orbit.join", "orbit.persist", "feedback", "networkBlocking"];
const ONE_SERVER: Feature[] = [
  ...SHARED,
  "service",
  "secondService",
  "startFailure",
  "breakdowns",
  "collisions",
  "vacation",
];
const MOST_PLACES = 10_000;

/** Atencia, Fortes and Sánchez's condition, per period in which the server is occupied. */
function slotted(system: Essentials, orbit: Orbit): Balance {
  const p = arrivalRate(system);
  const failure = system.startFailure?.probability ?? 0;
  const occupied = (1 - failure) * moment(system.service, 1) + repairShare(failure, system.startFailure);
  const overtaken = transformOf(orbit.retrial)(-Math.log1p(-p));
  const cycle = occupied + ((1 - p) * overtaken) / p;
  return { inflow: p, outflow: ((1 - failure) * (1 - system.feedback)) / cycle };
}

/** The rate of retrials per unit of idle time. Under `seek` the timer races whatever else ends the idleness. */
export function idleRetrialRate(system: Essentials, { retrial }: Orbit): number {
  if (retrial.kind === "exponential") return retrial.rate;
  const rivals = 1 / moment(system.interval, 1) + (system.breakdowns?.idleRate ?? 0);
  const overtaken = transformOf(retrial)(rivals);
  return (rivals * (1 - overtaken)) / overtaken;
}

/** One server and Poisson arrivals. Every quantity is counted per unit of idle time until the last lines. */
function oneServer(system: Essentials, orbit: Orbit): Balance {
  const { startFailure, breakdowns } = system;
  const lambda = 1 / moment(system.interval, 1);
  const theta = idleRetrialRate(system, orbit);
  const head = orbit.policy === "head";
  const reached = 1 - system.networkBlocking;
  const failure = startFailure?.probability ?? 0;
  const success = reached * (1 - failure);
  const turn = turnOf(system, system.collisions ? lambda + (head ? theta : 0) : 0);
  const starts = (lambda + theta) * success;
  const time =
    1 +
    (starts > 0 ? starts * (turn.busy + turn.down) : 0) +
    repairShare((lambda + theta) * reached * failure, startFailure) +
    repairShare(breakdowns?.idleRate ?? 0, breakdowns);
  const givingUp = (1 - orbit.persist) * theta * ((head ? 1 : 1 / time) - success / time);
  return {
    inflow: orbit.join * arrivalRate(system) + ((1 - orbit.join) * lambda * success) / time,
    outflow: (starts * turn.completed * (1 - system.feedback)) / time + givingUp,
  };
}

/** Exponential servers and a buffer: with the head always retrying, their occupancy is a birth-death process. */
function birthDeath(system: Essentials, orbit: Orbit): Balance {
  const { servers, buffer, patience } = system;
  const [lambda, theta, mu] = [system.interval, orbit.retrial, system.service].map(
    (law) => 1 / moment(law, 1),
  );
  const abandon = patience ? 1 / moment(patience, 1) : 0;
  const admitted = (n: number): number =>
    n < servers ? 1 - system.networkBlocking : Number(n < servers + buffer);
  // Averages over the occupancies up to n, renormalised at each step so that nothing overflows.
  let [top, accepted, serving, waiting] = [1, admitted(0), 0, 0];
  for (let n = 1; n <= servers + buffer; n++) {
    const [busy, queued] = [Math.min(n, servers), Math.max(0, n - servers)];
    const odds = (top * (lambda + theta) * admitted(n - 1)) / (busy * mu + queued * abandon);
    top = odds / (1 + odds);
    accepted = accepted / (1 + odds) + top * admitted(n);
    serving = serving / (1 + odds) + top * busy;
    waiting = waiting / (1 + odds) + top * queued;
  }
  const givingUp = (1 - orbit.persist) * theta * (1 - accepted) + (1 - orbit.join) * abandon * waiting;
  return {
    inflow: lambda * (orbit.join + (1 - orbit.join) * accepted),
    outflow: mu * serving * (1 - system.feedback) + givingUp,
  };
}

/** The exact balance of a long orbit under `head` or `seek`, where it is known. */
export function fifoBalance(system: Essentials, orbit: Orbit): Balance | undefined {
  if (slottedMisfits(system).length === 0) return slotted(system, orbit);
  const allowed = [...ONE_SERVER];
  if (system.networkBlocking === 0 && !system.collisions) allowed.push("arrivals.batch");
  if (system.networkBlocking === 0 && orbit.policy === "seek") allowed.push("orbit.retrial");
  if (featuresBeyond(system, allowed).length === 0) return oneServer(system, orbit);
  const markov =
    featuresBeyond(system, [...SHARED, "servers", "buffer", "patience"]).length === 0 &&
    (!system.patience || isExponential(system.patience));
  return markov && system.servers + system.buffer <= MOST_PLACES ? birthDeath(system, orbit) : undefined;
}
