// Small Markov chains, held by their rates off the diagonal. The eliminations never subtract (Grassmann, Taksar and
// Heyman, "Regenerative analysis and steady state distributions for Markov chains"), so slow rates keep their digits.

import { sumOf } from "../../base/sums.js";

export type Matrix = number[][];

/** Phases that are left for good at the rates `exits`. The diagonal of `moves` is of no account. */
export interface Absorbing {
  moves: Matrix;
  exits: number[];
}

export const offDiagonal = (matrix: Matrix): Matrix => matrix.map((row, i) => row.with(i, 0));

/** The rate at which each phase ends. */
export const endingRates = ({ moves, exits }: Absorbing): number[] =>
  offDiagonal(moves).map((row, i) => sumOf(row) + exits[i]);

/** Removes the phases from the last to the first. Row i then leads only to earlier ones, at `leaving[i]` with its exit. */
function eliminate({ moves, exits }: Absorbing): { rates: Matrix; leaving: number[] } {
  const [rates, out, leaving] = [moves.map((row) => [...row]), [...exits], [...exits]];
  for (let k = rates.length - 1; k >= 0; k--) {
    leaving[k] = out[k] + sumOf(rates[k].slice(0, k));
    for (let i = 0; i < k; i++) {
      if (rates[i][k] === 0) continue;
      const share = rates[i][k] / leaving[k];
      for (let j = 0; j < k; j++) rates[i][j] += share * rates[k][j];
      out[i] += share * out[k];
    }
  }
  return { rates, leaving };
}

/** Gives, by starting phase, what is earned until the exit when each phase earns at its rate in `rewards`. */
export function earnings(chain: Absorbing): (rewards: number[]) => number[] {
  const { rates, leaving } = eliminate(chain);
  return (rewards) => {
    const earned = [...rewards];
    for (let k = earned.length - 1; k > 0; k--)
      for (let i = 0; i < k; i++) earned[i] += (rates[i][k] * earned[k]) / leaving[k];
    for (let k = 0; k < earned.length; k++) {
      for (let j = 0; j < k; j++) earned[k] += rates[k][j] * earned[j];
      earned[k] /= leaving[k];
    }
    return earned;
  };
}

/** The same until a chain without exits first is in the phase `goal`. */
export function earningsUntil(moves: Matrix, goal: number): (rewards: number[]) => number[] {
  const earned = earnings({
    moves: moves.with(goal, Array(moves.length).fill(0)),
    exits: moves.map((_, i) => Number(i === goal)),
  });
  return (rewards) => earned(rewards.with(goal, 0));
}

/** The long-run share of time in each phase of an irreducible chain. */
export function stationaryOf(moves: Matrix): number[] {
  const { rates, leaving } = eliminate({ moves, exits: moves.map(() => 0) });
  let shares = [1];
  for (let k = 1; k < moves.length; k++) {
    const odds = shares.reduce((sum, share, i) => sum + share * rates[i][k], 0) / leaving[k];
    shares = [...shares, odds].map((share) => share / (1 + odds));
  }
  return shares;
}

/** Whether each phase can be reached from one that `starts` gives a weight. */
export function reachable(moves: Matrix, starts: number[]): boolean[] {
  const found = new Set(starts.flatMap((weight, i) => (weight > 0 ? [i] : [])));
  for (const from of found) for (const [to, rate] of moves[from].entries()) if (rate > 0) found.add(to);
  return starts.map((_, i) => found.has(i));
}

export const transposed = (matrix: Matrix): Matrix => matrix.map((_, j) => matrix.map((row) => row[j]));
