import type { Budget } from "./budget.js";
import { markovChain } from "./chain/markov-chain.js";
import type { Essentials } from "./essentials.js";
import type { Solution, Within } from "./method.js";

function withinOf(system: Essentials, solution: Solution, time: number, budget: Budget): Within | undefined {
  if (system.buffer === 0 || time === 0) return { answered: 0, abandoned: 0 };
  if (solution.within) return solution.within(time);
  // The formulas give only means.
  return markovChain.misfits(system).length === 0
    ? markovChain.solve(system, budget).within?.(time)
    : undefined;
}

/** The shares of attempts that are answered within a time; none where the law of the wait is unknown. May throw TooLarge. */
export function serviceLevels(
  system: Essentials,
  solution: Solution,
  time: number | undefined,
  budget: Budget,
): Record<string, number> {
  const within = time !== undefined && withinOf(system, solution, time, budget);
  if (!within) return {};
  const { atOnce, arrivals, retrials } = solution.flows;
  const answered = atOnce + within.answered;
  return {
    serviceLevel: Math.min(1, answered / (arrivals + retrials)),
    serviceLevelNet: answered / Math.max(answered, arrivals + retrials - within.abandoned, Number.MIN_VALUE),
  };
}
