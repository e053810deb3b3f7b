import { moment } from "../laws/law.js";
import { type Budget, ifAffordable } from "./budget.js";
import { type Cycle, cycleOf, type Period } from "./cycle.js";
import { cycleDistributions } from "./cycle-distributions.js";
import { cycleVariances } from "./cycle-variances.js";
import { arrivalRate, type Essentials, serviceMoment } from "./essentials.js";
import { type Feature, featuresBeyond, slottedMisfits } from "./features.js";
import { integrate } from "./integrate.js";
import type { Flows, Method, Solution } from "./method.js";
import { times } from "./taylor.js";

/** R(z) / N(z) at z = 1 − u. */
const ratioAt = ({ fresh, retried }: Cycle, u: number): number => fresh.tailAt(u) / (1 - retried.tailAt(u));

/** R and the derivatives of N and R at z = 1, for N(1) = 1. */
function slopes({ fresh, retried, overtaking, each }: Cycle): { r: number; dn: number; dr: number } {
  const r = fresh.mean / (1 - retried.mean);
  const ratioSlope = (fresh.pairs + times(r, retried.pairs)) / (1 - retried.mean);
  // Under `each` N' = overtaking · R; under the others N = N[0] + overtaking · z · R.
  const dr = (ratioSlope + overtaking * r * r) / (each ? 1 : 1 - overtaking * r);
  return { r, dr, dn: times(overtaking, each ? r : r + dr) };
}

/** Time with an empty orbit per unit of N[0]: with nobody in the system, and with one customer in service. */
function emptyOrbit(system: Essentials, cycle: Cycle): { nobody: number; serving: number } {
  const { service, repair, companions, rate } = cycle;
  const alone = (1 - system.networkBlocking) * (1 - companions.tailAt(1));
  const repairing = repair.share * repair.instants.tailAt(1) * alone * (1 - (system.orbit?.join ?? 1));
  return {
    nobody: cycle.idleEmpty + repairing / rate,
    serving: (service.share * service.instants.tailAt(1) * (alone + ratioAt(cycle, 1))) / rate,
  };
}

/** The survey's split of the two-phase model's wait, by the phase that the server is in meanwhile. */
function partialWaits(system: Essentials, wait: number): Record<string, number> | undefined {
  const { service, secondService, orbit } = system;
  if (!secondService || !orbit || featuresBeyond(system, ["service", "secondService"]).length > 0)
    return undefined;
  const lambda = arrivalRate(system);
  const first = moment(service, 1);
  const second = secondService.probability * moment(secondService.time, 1);
  const secondSquare = secondService.probability * moment(secondService.time, 2);
  return {
    firstPhaseWait: lambda * (first * wait + moment(service, 2) / 2),
    secondPhaseWait: lambda * (second * wait + secondSquare / 2 + first * second),
  };
}

function solve(system: Essentials, budget: Budget): Solution {
  const { orbit, feedback, networkBlocking } = system;
  const cycle = cycleOf(system, budget);
  const { service, repair, companions, overtaking } = cycle;
  const { r, dn, dr } = slopes(cycle);
  const [reached, join] = [1 - networkBlocking, orbit?.join ?? 1];

  // Amounts are per arrival at the idle server until they are divided by `time`.
  const starts = reached + r;
  const foundAtStarts = reached * (dn + companions.mean) + dr;
  const length = ({ share, instants }: Period): number => (share * instants.mean) / cycle.rate;
  const area = (period: Period, found: number): number =>
    times(length(period), found) +
    (starts * period.share * period.instants.pairs * (cycle.batch?.mean ?? 1)) / cycle.rate;
  const emptyShare = 1 - overtaking * r;
  const idle = cycle.idleWaiting + (cycle.idleEmpty - cycle.idleWaiting) * emptyShare;
  const time = idle + starts * (length(service) + length(repair));
  const waiting =
    (times(cycle.idleWaiting, dn) +
      area(service, foundAtStarts) +
      area(repair, foundAtStarts + reached * join + r)) /
    time;
  const whileOccupied =
    (starts * (service.share * service.growth.mean + repair.share * repair.growth.mean)) / join;
  const blocked = (networkBlocking + reached * repair.share + companions.mean + whileOccupied) / time;
  const completions = (starts * service.share) / time;

  const { nobody, serving } = emptyOrbit(system, cycle);
  const logEmptyArrivals = ifAffordable(
    () =>
      (cycle.each ? -overtaking * integrate((u) => ratioAt(cycle, u)) : Math.log(emptyShare)) -
      Math.log(time),
  );
  const retrials = (): number => {
    if (!orbit) return 0;
    if (orbit.policy === "seek") return r / (reached * time);
    return (cycle.each ? waiting : 1 - ((nobody + serving) * emptyShare) / time) / moment(orbit.retrial, 1);
  };
  const flows: Flows = {
    idle: idle / time,
    busy: completions * serviceMoment(system, 1),
    down: (starts * length(repair)) / time,
    queue: orbit ? 0 : waiting,
    orbit: orbit ? waiting : 0,
    arrivals: arrivalRate(system),
    blocked: orbit ? blocked : 0,
    retrials: retrials(),
    stays: orbit ? blocked * join + completions * feedback : 0,
    completions,
    lost: blocked * (1 - join),
    atOnce: orbit ? completions : 1 / time,
    delayed: blocked + Math.max(0, retrials() - (orbit ? (r * service.share) / time : 0)),
    abandoned: 0,
    answered: orbit ? { rate: 0, wait: 0 } : { rate: blocked, wait: waiting },
  };
  const method = `${system.interval.kind === "geometric" ? "Geo" : "M"}/G/1 ${orbit ? "retrial " : ""}formulas`;
  const solution: Solution = {
    method,
    flows,
    variances: cycleVariances(system, cycle),
    extra: partialWaits(system, waiting / flows.arrivals),
  };
  if (logEmptyArrivals === undefined) return solution;
  flows.empty = Math.exp(logEmptyArrivals) * nobody;
  return { ...solution, distributions: () => cycleDistributions(system, cycle, logEmptyArrivals, budget) };
}

function misfits(system: Essentials): string[] {
  const { orbit } = system;
  if (system.interval.kind === "geometric") return slottedMisfits(system);
  const allowed: Feature[] = ["service", "secondService"];
  if (!orbit) return featuresBeyond(system, [...allowed, "buffer", "arrivals.batch"]);
  allowed.push("orbit.policy", "feedback", "networkBlocking", "startFailure");
  if (orbit.join > 0) allowed.push("orbit.join");
  if (system.networkBlocking === 0 && orbit.join === 1) allowed.push("arrivals.batch");
  if (system.networkBlocking === 0 && orbit.policy === "seek") allowed.push("orbit.retrial");
  return featuresBeyond(system, allowed);
}

/**
 * One server, any service time, and an orbit or buffer without limit. The models of Beena's survey (but for
 * priorities), of Farahmand and Smith and of Atencia, Fortes and Sánchez are its special cases.
 */
export const singleServer: Method = { misfits, solve };
