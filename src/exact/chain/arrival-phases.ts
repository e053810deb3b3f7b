import { sumOf } from "../../base/sums.js";
import { type Law, nodeCount, nodesOf } from "../../laws/law.js";
import type { Budget } from "../budget.js";
import type { Essentials } from "../essentials.js";
import { type Choice, choicesOf, phaseCount, staged } from "./phases.js";

/** Batches of one size. */
export interface Batch {
  size: number;
  rate: number;
  /** The rate of these and all larger ones. */
  atLeast: number;
  /** The phase that follows. */
  next: Choice[];
}

/** What can happen in one phase of the arrivals; with sources, for each that pauses. */
export interface ArrivalPhase {
  /** Changes of phase at which nobody comes, with their rates. */
  silent: Choice[];
  /** By rising size. */
  batches: Batch[];
}

type Bare = Omit<Batch, "atLeast">;

export const arrivalPhaseCount = ({ markov, interval }: Essentials): number =>
  markov ? markov.shares.length : phaseCount(interval);

function sizesOf(batch: Law | undefined, budget: Budget): Choice[] {
  if (!batch) return [[1, 1]];
  budget.spend(2000 * nodeCount(batch));
  const { values, weights } = nodesOf(batch);
  const chances = new Map<number, number>();
  for (const [i, size] of values.entries()) chances.set(size, (chances.get(size) ?? 0) + weights[i]);
  return [...chances].sort(([a], [b]) => a - b);
}

function phaseOf(silent: Choice[], all: Bare[]): ArrivalPhase {
  const batches = all.filter(({ rate }) => rate > 0).map((batch) => ({ ...batch, atLeast: batch.rate }));
  for (let i = batches.length - 2; i >= 0; i--) batches[i].atLeast += batches[i + 1].atLeast;
  return { silent, batches };
}

/** Any arrivals made of exponential phases, as a batch Markovian arrival process. */
export function arrivalPhases({ markov, interval, batch }: Essentials, budget: Budget): ArrivalPhase[] {
  const inBatches = (rate: number, next: Choice[]): Bare[] =>
    rate > 0 ? sizesOf(batch, budget).map(([size, chance]) => ({ size, rate: rate * chance, next })) : [];
  if (!markov) {
    const { start, stages } = staged(interval);
    return stages.map(({ rate, next, last }) =>
      phaseOf(
        next.map(([phase, chance]) => [phase, rate * chance]),
        inBatches(rate * last, start),
      ),
    );
  }
  const [silent, ...bringing] = markov.bringing;
  return silent.map((rates, phase) => {
    const own = bringing.map((matrix, k) => {
      const rate = sumOf(matrix[phase]);
      return { size: k + 1, rate, next: choicesOf(matrix[phase], rate) };
    });
    return phaseOf(choicesOf(rates), own.length > 1 ? own : inBatches(own[0].rate, own[0].next));
  });
}
