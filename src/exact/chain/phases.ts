import { type Law, moment } from "../../laws/law.js";
import { endingRates } from "../../laws/phases/absorbing.js";
import type { Essentials } from "../essentials.js";

export type Choice = [index: number, probability: number];

/** An exponential stage of a time. */
export interface Phase {
  rate: number;
  next: Choice[];
  /** The chance that the time ends with it. */
  last: number;
}

/** A time as its stages, and the one that it starts in. */
export interface Staged {
  start: Choice[];
  stages: Phase[];
}

/** What a server that is not idle can be doing. The phases of service come first, and those of a vacation last. */
export interface Phases {
  all: Phase[];
  serving: number;
  firstAway: number;
  /** Where a service starts, the repairs after a breakdown and after a failed start, and a vacation. */
  start: Choice[];
  broken: Choice[];
  failed: Choice[];
  away: Choice[];
}

/** Exponential stages in a law; Infinity if it is not made of them. */
export function phaseCount(law?: Law): number {
  if (!law) return 0;
  if (law.kind === "erlang") return law.shape;
  if (law.kind === "hyperexponential") return law.rates.length;
  if (law.kind === "phaseType") return law.initial.length;
  return law.kind === "exponential" ? 1 : Infinity;
}

/** The positive ones among `weights` over `whole`, numbered from `first`. */
export const choicesOf = (weights: number[], whole = 1, first = 0): Choice[] =>
  weights.flatMap((weight, i): Choice[] => (weight > 0 ? [[first + i, weight / whole]] : []));

/** The stages are numbered from `first`. */
export function staged(law: Law | undefined, first = 0): Staged {
  if (!law) return { start: [], stages: [] };
  if (law.kind === "hyperexponential")
    return {
      start: choicesOf(law.weights, 1, first),
      stages: law.rates.map((rate) => ({ rate, next: [], last: 1 })),
    };
  if (law.kind === "phaseType") {
    const stages = endingRates(law).map((rate, i) => ({
      rate,
      next: choicesOf(law.moves[i], rate, first),
      last: law.exits[i] / rate,
    }));
    return { start: choicesOf(law.initial, 1, first), stages };
  }
  const length = phaseCount(law);
  const rate = length / moment(law, 1);
  const stages = Array.from(
    { length },
    (_, i): Phase =>
      i + 1 < length ? { rate, next: [[first + i + 1, 1]], last: 0 } : { rate, next: [], last: 1 },
  );
  return { start: [[first, 1]], stages };
}

/** Every time that occupies a server, in the order of the phases. */
export function serverTimes({ service, secondService, breakdowns, startFailure, vacation }: Essentials) {
  return {
    service,
    "secondService.time": secondService?.time,
    "breakdowns.repair": breakdowns?.repair,
    "startFailure.repair": startFailure?.repair,
    "vacation.time": vacation?.time,
  };
}

export function phasesOf(system: Essentials): Phases {
  let count = 0;
  const [service, second, broken, failed, away] = Object.values(serverTimes(system)).map((law) => {
    count += phaseCount(law);
    return staged(law, count - phaseCount(law));
  });
  const goesOn = system.secondService?.probability ?? 0;
  const first = service.stages.map(({ rate, next, last }) => ({
    rate,
    next: [...next, ...second.start.map(([phase, chance]): Choice => [phase, chance * last * goesOn])],
    last: last * (1 - goesOn),
  }));
  return {
    all: [first, second.stages, broken.stages, failed.stages, away.stages].flat(),
    serving: first.length + second.stages.length,
    firstAway: count - away.stages.length,
    start: service.start,
    broken: broken.start,
    failed: failed.start,
    away: away.start,
  };
}
