import { sumOf } from "../base/sums.js";
import { moment } from "../laws/law.js";
import type { Budget } from "./budget.js";
import type { Essentials } from "./essentials.js";
import { failing, featuresBeyond, isExponential } from "./features.js";
import { type Joint, type Method, marginals, type Solution } from "./method.js";
import { varianceOf } from "./series.js";

interface Rates {
  sources: number;
  /** Per source, and per customer in the orbit. */
  request: number;
  retrial: number;
  service: number;
  /** 1 with collisions, else 0. */
  collides: number;
  idleFailure: number;
  busyFailure: number;
  repair: number;
}

/**
 * Kuki's equations, rearranged so that nothing is subtracted: the flow across each level gives the next busy
 * state, and with that the idle and down equations give the other two. Each level is scaled to a sum of 1 and
 * its weight kept as a logarithm, so that nothing overflows.
 */
function jointOf(rates: Rates): Joint {
  const { sources, request, retrial, service, collides, idleFailure, busyFailure, repair } = rates;
  const [idle, busy, down, logWeight] = Array.from({ length: 4 }, () =>
    new Array<number>(sources + 1).fill(0),
  );
  const downWhenEmpty = idleFailure / (sources * request + repair);
  idle[0] = 1 / (1 + downWhenEmpty);
  down[0] = downWhenEmpty * idle[0];
  let peak = 0;
  for (let n = 1; n <= sources; n++) {
    const [before, now] = [(sources - n + 1) * request, (sources - n) * request];
    const serving = before / service;
    const broken = busyFailure * serving + before * down[n - 1];
    const collided = collides * (before * busy[n - 1] + (n - 1) * retrial * serving);
    const free = (now * serving + collided + broken) / (n * retrial);
    const repairing = (idleFailure * free + broken) / (now + repair);
    const weight = free + serving + repairing;
    idle[n] = free / weight;
    busy[n] = serving / weight;
    down[n] = repairing / weight;
    logWeight[n] = logWeight[n - 1] + Math.log(weight);
    peak = Math.max(peak, logWeight[n]);
  }
  const weights = logWeight.map((log) => Math.exp(log - peak));
  const sum = sumOf(weights);
  const scaled = (shares: number[]): number[] => shares.map((share, n) => (share * weights[n]) / sum);
  return { idle: scaled(idle), busy: scaled(busy), down: scaled(down) };
}

function solve(system: Essentials, budget: Budget): Solution {
  const { sources = 0, orbit, breakdowns } = system;
  budget.spend(250 * sources);
  const rates: Rates = {
    sources,
    request: 1 / moment(system.interval, 1),
    retrial: orbit ? 1 / moment(orbit.retrial, 1) : 0,
    service: 1 / moment(system.service, 1),
    collides: Number(system.collisions),
    idleFailure: breakdowns?.idleRate ?? 0,
    busyFailure: breakdowns?.busyRate ?? 0,
    repair: breakdowns ? 1 / moment(breakdowns.repair, 1) : 1,
  };
  const joint = jointOf(rates);
  const found = marginals(joint);
  const requests = (by: number[]): number =>
    rates.request * by.reduce((sum, p, n) => sum + p * (sources - n), 0);
  const inOrbit = (by: number[], inService = 0): number =>
    by.reduce((sum, p, n) => sum + p * (n - inService), 0);
  const busy = sumOf(joint.busy);
  const blocked = requests(joint.busy) + requests(joint.down);
  const size = inOrbit(joint.idle) + inOrbit(joint.busy, 1) + inOrbit(joint.down);
  const collisions = rates.collides * (requests(joint.busy) + rates.retrial * inOrbit(joint.busy, 1));
  return {
    method: "finite-source recursion",
    flows: {
      idle: sumOf(joint.idle),
      busy,
      down: sumOf(joint.down),
      queue: 0,
      orbit: size,
      empty: joint.idle[0] + joint.down[0],
      arrivals: requests(joint.idle) + blocked,
      blocked,
      retrials: rates.retrial * size,
      stays: blocked + collisions + rates.busyFailure * busy,
      completions: rates.service * busy,
      lost: 0,
      atOnce: requests(joint.idle) + rates.retrial * inOrbit(joint.idle),
      delayed: blocked + rates.retrial * (inOrbit(joint.busy, 1) + inOrbit(joint.down)),
      abandoned: 0,
      answered: { rate: 0, wait: 0 },
    },
    variances: { orbitSize: varianceOf(found.orbitSize), systemSize: varianceOf(found.systemSize) },
    distributions: () => found,
  };
}

/** The models of Kuki, Bérczes, Sztrik and Kvach: one server and N sources, with or without collisions and breakdowns. */
export const finiteSource: Method = {
  misfits: (system) => [
    ...featuresBeyond(system, ["arrivals.sources", "collisions", "breakdowns"]),
    ...failing({ "breakdowns.repair": system.breakdowns?.repair }, isExponential),
    ...(system.orbit ? [] : ["arrivals.sources"]),
  ],
  solve,
};
