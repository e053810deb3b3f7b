import { moment } from "../../laws/law.js";
import { type Budget, TooLarge } from "../budget.js";
import { arrivalRate, type Essentials, goesDown } from "../essentials.js";
import type { Method, Solution } from "../method.js";
import { expectationOf } from "../series.js";
import { stabilityOf } from "../stability/stability.js";
import { arrivalPhaseCount } from "./arrival-phases.js";
import { misfits } from "./misfits.js";
import { phaseCount, phasesOf } from "./phases.js";
import { solveTruncated } from "./solve-truncated.js";
import { type CutOff, lineKinds, orbitKinds, serverKinds } from "./state-space.js";

const FIRST_CUT_OFF = 12;
const PARTS = ["orbit", "buffer"] as const;

/** The model's own limits, at which the chain is not cut off but complete. */
function limitsOf(system: Essentials): CutOff {
  const { orbit, buffer, sources = Infinity, servers } = system;
  const waiting = goesDown(system) ? sources : Math.max(0, sources - servers);
  return { orbit: Math.min(orbit?.capacity ?? 0, sources), buffer: Math.min(buffer, waiting) };
}

/**
 * Collisions can give the orbit a second, congested peak behind a valley of no mass, which a low cut-off would
 * miss. This is a level beyond any such peak.
 */
function pastCongestion(system: Essentials, limit: number): number {
  const { orbit } = system;
  if (!orbit || !system.collisions || orbit.policy !== "each") return 0;
  const retrial = 1 / moment(orbit.retrial, 1);
  // In congestion about every other retrial fails, so a stay reaches a limit of k retrials once in 2^k.
  const givingUp = Math.max((1 - orbit.persist) / 2, orbit.maxRetrials ? 0.5 ** (orbitKinds(system) + 1) : 0);
  const leaving = retrial * givingUp + (orbit.patience ? 1 / moment(orbit.patience, 1) : 0);
  if (leaving > 0) return (2 * arrivalRate(system) * (system.sources ?? 1)) / leaving;
  if (limit < Infinity) return limit;
  // Without a proof of stability no level is safe. With one phase, more retrials never mean fewer services.
  if (stabilityOf(system).verdict !== "stable") return Infinity;
  if (phaseCount(system.service) === 1 && !system.secondService) return 0;
  return (100 * phasesOf(system).all.reduce((fastest, { rate }) => Math.max(fastest, rate), 0)) / retrial;
}

/** The same cut-off if its mass is negligible; else the one at which the tail's decay says it will be. */
function nextCutOff(distribution: number[], growth: number): number {
  const level = distribution.length - 1;
  // The mean's relative error is about mass · level² / mean at most.
  const target = Math.min(1e-10, (1e-8 * expectationOf(distribution)) / level ** 2);
  if (distribution[level] <= target) return level;
  const earlier = Math.floor(0.7 * level);
  const decay = Math.log(distribution[earlier] / distribution[level - 1]) / (level - 1 - earlier);
  const needed = decay > 0 ? level + (1.15 * Math.log(distribution[level] / target)) / decay + 1 : Infinity;
  return Math.ceil(Math.min(needed, level * growth));
}

const processKey = ({ keys }: Essentials): string =>
  ["arrivals.markov", "arrivals.bursts"].find((key) => keys.includes(key)) ?? "arrivals.interval";

/** The keys that multiply the number of states. */
function causes(system: Essentials, cutOff: CutOff): string[] {
  const { orbit, servers } = system;
  const sizes = {
    servers: servers > 1,
    service: phaseCount(system.service) > 1,
    secondService: system.secondService,
    breakdowns: system.breakdowns && servers > 1,
    startFailure: system.startFailure && servers > 1,
    buffer: cutOff.buffer > 1,
    [processKey(system)]: arrivalPhaseCount(system) > 1,
    vacation: phaseCount(system.vacation?.time) > 1,
    "orbit.limits": orbit?.perCustomer,
    "arrivals.batch": system.batch && system.keys.includes("arrivals.batch"),
    "arrivals.sources": system.sources,
    "orbit.maxRetrials": orbit?.maxRetrials,
    feedback: system.feedback > 0 && servers > 1,
    collisions: system.collisions,
    orbit: cutOff.orbit > FIRST_CUT_OFF,
  };
  return Object.entries(sizes).flatMap(([key, large]) => (large ? [key] : []));
}

function solve(system: Essentials, budget: Budget): Solution {
  const limits = limitsOf(system);
  // A limit within reach is taken at once, which saves cutting off and gives the small chance of meeting it.
  const reach = orbitKinds(system) > 1 || (limits.orbit > 0 && limits.buffer > 0) ? 1.25 : 5;
  const within = (part: keyof CutOff, level: number): number =>
    limits[part] <= reach * level ? limits[part] : Math.ceil(level);
  let cutOff: CutOff = {
    orbit: 0,
    buffer: within("buffer", lineKinds(system) > 1 ? FIRST_CUT_OFF / 2 : FIRST_CUT_OFF),
  };
  try {
    budget.require(1000 * (serverKinds(system) + arrivalPhaseCount(system)));
    cutOff.orbit = within("orbit", Math.max(FIRST_CUT_OFF, pastCongestion(system, limits.orbit)));
    for (;;) {
      const rough = solveTruncated(system, cutOff, budget);
      const cut = PARTS.filter((part) => cutOff[part] < limits[part]);
      const growth = 3 ** (1 / (orbitKinds(system) + cut.length - 1));
      const next = { ...cutOff };
      for (const part of cut) {
        const level = nextCutOff(rough[part], part === "buffer" && lineKinds(system) > 1 ? 1.2 : growth);
        if (level > cutOff[part]) next[part] = within(part, level);
      }
      if (cut.some((part) => next[part] > cutOff[part])) {
        cutOff = next;
        continue;
      }
      const { orbit, buffer, ...measured } = rough.measure();
      const found = { orbit, buffer };
      const mass = cut.reduce((sum, part) => sum + found[part][cutOff[part]], 0);
      const truncation = cut.length > 0 ? { level: cutOff[cut[0]], mass } : undefined;
      // The tail falls by ten orders of magnitude within the cut-off, so it sums to less than this.
      const beyond = cut
        .filter((part) => limits[part] < Infinity)
        .reduce((sum, part) => sum + found[part][cutOff[part]] * cutOff[part], 0);
      return { method: "Markov chain", ...measured, truncation, beyond };
    }
  } catch (error) {
    throw error instanceof TooLarge ? new TooLarge(error.limit, causes(system, cutOff)) : error;
  }
}

/** Any model whose times are exponential or, for the servers and the arrivals, made of exponential phases. */
export const markovChain: Method = { misfits, solve };
