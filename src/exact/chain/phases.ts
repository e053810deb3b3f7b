import type { Law } from "../../laws/law.js";
import { moment } from "../../laws/law.js";
import type { Essentials } from "../essentials.js";

export type Choice = [index: number, probability: number];

/** An exponential stage of a service or a repair. */
export interface Phase {
  rate: number;
  next: Choice[];
  /** The chance that the service or repair ends with it. */
  last: number;
}

/** What a server that is not idle can be doing. The phases of service come first. */
export interface Phases {
  all: Phase[];
  serving: number;
  start: Choice[];
  /** The repairs after a breakdown and after a failed start. */
  broken: number;
  failed: number;
}

/** Exponential stages in a law; Infinity if it is not made of them. */
export function phaseCount(law?: Law): number {
  if (!law) return 0;
  if (law.kind === "erlang") return law.shape;
  if (law.kind === "hyperexponential") return law.rates.length;
  return law.kind === "exponential" ? 1 : Infinity;
}

const entries = (law: Law, first: number, chance: number): Choice[] =>
  law.kind === "hyperexponential"
    ? law.weights.map((weight, i) => [first + i, weight * chance])
    : [[first, chance]];

function stages(law: Law, first: number, ending: Omit<Phase, "rate">): Phase[] {
  if (law.kind === "hyperexponential") return law.rates.map((rate) => ({ rate, ...ending }));
  const length = phaseCount(law);
  const rate = length / moment(law, 1);
  return Array.from({ length }, (_, i) =>
    i + 1 < length ? { rate, next: [[first + i + 1, 1]], last: 0 } : { rate, ...ending },
  );
}

export function phasesOf({ service, secondService, breakdowns, startFailure }: Essentials): Phases {
  const end = { next: [], last: 1 };
  const second = phaseCount(service);
  const serving = secondService
    ? [
        ...stages(service, 0, {
          next: entries(secondService.time, second, secondService.probability),
          last: 1 - secondService.probability,
        }),
        ...stages(secondService.time, second, end),
      ]
    : stages(service, 0, end);
  const repairs = [breakdowns, startFailure].flatMap((failure) =>
    failure ? stages(failure.repair, 0, end) : [],
  );
  return {
    all: [...serving, ...repairs],
    serving: serving.length,
    start: entries(service, 0, 1),
    broken: serving.length,
    failed: serving.length + repairs.length - 1,
  };
}
