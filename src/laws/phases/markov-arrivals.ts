// The batch Markovian arrival process (Lucantoni, "New results on the single server queue with a batch Markovian
// arrival process").
import { dot, sumOf } from "../../base/sums.js";
import type { Law } from "../law.js";
import { allEqual, weighted } from "../weights.js";
import { earningsUntil, type Matrix, offDiagonal, stationaryOf } from "./absorbing.js";

export interface MarkovArrivals {
  /** `bringing[k][i][j]` is the rate from phase i to phase j with k customers. The diagonal for k = 0 is 0. */
  bringing: Matrix[];
  /** Their sum over k. */
  moves: Matrix;
  /** The long-run share of time in each phase. */
  shares: number[];
  /** By phase: the rate of instants at which customers come, and that of customers. */
  instants: number[];
  customers: number[];
}

export const summed = (matrices: Matrix[]): Matrix =>
  matrices[0].map((row, i) => row.map((_, j) => sumOf(matrices.map((matrix) => matrix[i][j]))));

/** From D0, D1, D2, … of an irreducible process. */
export function markovArrivals([silent, ...others]: Matrix[]): MarkovArrivals {
  const last = others.findLastIndex((matrix) => matrix.some((row) => sumOf(row) > 0));
  const bringing = [offDiagonal(silent), ...others.slice(0, last + 1)];
  const moves = summed(bringing);
  const rates = (count: (size: number) => number): number[] =>
    moves.map((_, i) => sumOf(bringing.map((matrix, size) => count(size) * sumOf(matrix[i]))));
  return {
    bringing,
    moves,
    shares: stationaryOf(moves),
    instants: rates(Math.sign),
    customers: rates(Number),
  };
}

/** Whether the phase changes nothing, so that batches are independent and come as a Poisson stream. */
export const isPoisson = ({ bringing }: MarkovArrivals): boolean =>
  bringing.slice(1).every((matrix) => allEqual(matrix.map(sumOf)));

export const hasBatches = ({ bringing }: MarkovArrivals): boolean => bringing.length > 2;

/** The law of one gap in the long run. It says nothing of how gaps depend on each other. */
export function gapLaw(process: MarkovArrivals): Law {
  const { bringing, shares, instants } = process;
  if (isPoisson(process)) return { kind: "exponential", rate: instants[0] };
  const [arriving, rate] = [summed(bringing.slice(1)), dot(shares, instants)];
  const initial = shares.map((_, j) => sumOf(shares.map((share, i) => share * arriving[i][j])) / rate);
  return { kind: "phaseType", initial, moves: bringing[0], exits: instants };
}

/** The law of one batch's size in the long run. */
export function sizeLaw({ bringing, shares }: MarkovArrivals): Law {
  const rates = bringing.map((matrix, size) => (size > 0 ? dot(shares, matrix.map(sumOf)) : 0));
  const [values, weights] = weighted([...rates.keys()], rates);
  return values.length === 1 ? { kind: "constant", value: values[0] } : { kind: "discrete", values, weights };
}

export interface PhaseTimes {
  /** About how long the phase is remembered. */
  memory: number;
  /** The longest mean time to go from one phase to another and back. */
  round: number;
}

const known = new WeakMap<MarkovArrivals, PhaseTimes>();

/**
 * The memory is Kemeny's constant, the sum of the chain's relaxation times. Runs are cut by customers, and a short
 * burst can hold very many, so it is also taken on a clock that counts customers.
 */
export function phaseTimes(process: MarkovArrivals): PhaseTimes {
  const { moves, shares, customers } = process;
  if (known.has(process)) return known.get(process) as PhaseTimes;
  const rate = dot(shares, customers);
  const clocks = [shares.map(() => 1), customers.map((own) => own / rate)];
  // By goal, clock and start.
  const passages = shares.map((_, goal) => clocks.map(earningsUntil(moves, goal)));
  const kemeny = clocks.map((speeds, clock) =>
    sumOf(passages.map((times, goal) => shares[goal] * speeds[goal] * dot(shares, times[clock]))),
  );
  const rounds = passages.map(([times], j) => Math.max(...times.map((time, i) => time + passages[i][0][j])));
  const times = { memory: Math.max(...kemeny), round: Math.max(...rounds) };
  known.set(process, times);
  return times;
}
