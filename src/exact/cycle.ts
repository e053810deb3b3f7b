import type { Law } from "../laws/law.js";
import { moment, transformOf } from "../laws/law.js";
import { laterSuccesses, poissonDuring, poissonDuringService, successes } from "./arrival-counts.js";
import type { Budget } from "./budget.js";
import { bernoulli, type Count, compound, mixture, NOBODY, remembered, sum } from "./count.js";
import { arrivalRate, type Essentials } from "./essentials.js";
import { idleRetrialRate } from "./stability/fifo-balance.js";

/** A service or a repair. */
export interface Period {
  /** The chance that an attempt which reaches the idle server starts this period. */
  share: number;
  /** Arrival instants in its length; P(more than k) / `Cycle.rate` is the mean time between the k-th and the next. */
  instants: Count;
  /** Customers who join the orbit while it lasts. */
  growth: Count;
}

/**
 * One server's round from idle to idle. Let N(z) and R(z) generate the rates at which arrivals meet it idle and
 * retrials reach it, by the customers left in the orbit. The orbit crosses each level up as often as down, so
 * R = N · fresh / (1 − retried), where each count stands for the generating function of its tails.
 */
export interface Cycle {
  /** The rate of arrival instants that bring somebody to the orbit while the server is occupied. */
  rate: number;
  /** Customers per instant, unless it is always 1, and those of them after the first. */
  batch?: Count;
  companions: Count;
  service: Period;
  repair: Period;
  /** Growth of the orbit from an arrival at the idle server, or from a retrial's leaving it, until the next idleness. */
  fresh: Count;
  retried: Count;
  /** N[n + 1] / R[n]; under the policy `each` it is also divided by n + 1. */
  overtaking: number;
  each: boolean;
  /** Idle time per arrival that ends it, with nobody in the orbit and with somebody. */
  idleEmpty: number;
  idleWaiting: number;
}

type Timing = Omit<Cycle, "fresh" | "retried" | "each">;

const NO_REPAIR: Period = { share: 0, instants: NOBODY, growth: NOBODY };

function continuous(system: Essentials, budget: Budget): Timing {
  const { orbit, startFailure } = system;
  const lambda = 1 / moment(system.interval, 1);
  const rate = lambda * (orbit?.join ?? 1);
  const batch = system.batch && successes(system.batch, 1, budget);
  const period = (share: number, instants: Count): Period => ({
    share,
    instants,
    growth: batch ? remembered(compound(instants, batch)) : instants,
  });
  return {
    rate,
    batch,
    companions: system.batch ? laterSuccesses(system.batch, 1, budget) : NOBODY,
    service: period(1 - (startFailure?.probability ?? 0), poissonDuringService(system, rate, budget)),
    repair: startFailure
      ? period(startFailure.probability, poissonDuring(startFailure.repair, rate, budget))
      : NO_REPAIR,
    // An unlimited buffer is an orbit whose retrials take no time.
    overtaking: orbit ? lambda / (idleRetrialRate(system, orbit) * (1 - system.networkBlocking)) : 0,
    idleEmpty: 1 / lambda,
    idleWaiting: 1 / lambda,
  };
}

/** In a slot the server comes free first, then a customer may arrive, then the orbit's head may retry. */
function slotted(system: Essentials, retrial: Law, budget: Budget): Timing {
  const { startFailure } = system;
  const p = arrivalRate(system);
  const period = (share: number, slots: Law): Period => ({
    share,
    instants: successes(slots, p, budget),
    growth: laterSuccesses(slots, p, budget),
  });
  const later = (1 - p) * transformOf(retrial)(-Math.log1p(-p));
  const overtaken = p + later;
  return {
    rate: p,
    companions: NOBODY,
    service: period(1 - (startFailure?.probability ?? 0), system.service),
    repair: startFailure ? period(startFailure.probability, startFailure.repair) : NO_REPAIR,
    overtaking: overtaken / Math.max(1e-100, 1 - overtaken),
    idleEmpty: (1 - p) / p,
    idleWaiting: later / (p * overtaken),
  };
}

export function cycleOf(system: Essentials, budget: Budget): Cycle {
  const { orbit, networkBlocking } = system;
  const timing =
    orbit && system.interval.kind === "geometric"
      ? slotted(system, orbit.retrial, budget)
      : continuous(system, budget);
  const { service, repair, companions } = timing;
  const joins = bernoulli(orbit?.join ?? 1);
  const served = remembered(sum(service.growth, bernoulli(system.feedback)));
  const after = (failed: Count): Count =>
    mixture([service.share, served], [repair.share, sum(repair.growth, failed)]);
  return {
    ...timing,
    fresh: mixture([networkBlocking, joins], [1 - networkBlocking, sum(companions, after(joins))]),
    retried: after(bernoulli(1)),
    each: orbit?.policy === "each",
  };
}
