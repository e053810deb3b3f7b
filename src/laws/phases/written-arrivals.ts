// `arrivals.markov` and `arrivals.bursts` as a model file writes them.

import * as z from "zod";
import { LIMITS } from "../../base/limits.js";
import { listOf, nonNegativeRate, positiveTime } from "../../base/numbers.js";
import { dot, sumOf } from "../../base/sums.js";
import { grouped } from "../../base/words.js";
import { type Matrix, reachable, transposed } from "./absorbing.js";
import { markovArrivals, summed } from "./markov-arrivals.js";
import {
  figure,
  inside,
  matrixFault,
  matrixSchema,
  type PartFault,
  ROUNDED,
  report,
  restlessFault,
} from "./written-matrix.js";

export type Bursts = { rates: number[]; means: number[] };

/** D0 and D1, but for the diagonal of D0. */
export function burstMatrices({ rates, means }: Bursts): Matrix[] {
  return [
    means.map((mean, i) => means.map((_, j) => (j === (i + 1) % means.length ? 1 / mean : 0))),
    rates.map((rate, i) => rates.map((_, j) => (j === i ? rate : 0))),
  ];
}

function shapeFault(matrices: Matrix[]): PartFault | undefined {
  const most = LIMITS.markovBatch + 1;
  if (matrices.length > most)
    return { path: [], message: `it has ${grouped(matrices.length)} matrices, and may have ${most}` };
  return matrices
    .map((matrix, k) => inside(k, matrixFault(matrix, matrices[0].length, k === 0)))
    .find(Boolean);
}

function generatorFault(matrices: Matrix[]): PartFault | undefined {
  const [silent, whole] = [matrices[0], summed(matrices)];
  const wrong = whole.findIndex((row, i) => Math.abs(sumOf(row)) > -ROUNDED * silent[i][i]);
  if (wrong >= 0) {
    const sum = sumOf(whole[wrong]);
    const message = `over all the matrices this row sums to ${figure(sum)}, and must sum to 0; with the other rates as they are, its diagonal entry is ${figure(silent[wrong][wrong] - sum)}`;
    return { path: [0, wrong], message };
  }
  const first = whole.map((_, i) => Number(i === 0));
  const [unmet, trapped] = [whole, transposed(whole)].map((moves) => reachable(moves, first).indexOf(false));
  if (unmet < 0 && trapped < 0) return undefined;
  const cause = unmet >= 0 ? "is never reached from the first" : "never leads back to the first";
  const message = `this row's phase ${cause}, so the process is reducible; every phase must lead to every other`;
  return { path: [0, unmet >= 0 ? unmet : trapped], message };
}

function paceFault(matrices: Matrix[]): PartFault | undefined {
  const { bringing, shares, instants } = markovArrivals(matrices);
  const rate = dot(shares, instants);
  if (!(rate > 0)) return { path: [], message: "nobody ever arrives; some rate of arrivals must be above 0" };
  return restlessFault(dot(shares, bringing[0].map(sumOf)) / rate, "for each arrival");
}

function burstsFault(bursts: Bursts): PartFault | undefined {
  const { length } = bursts.rates;
  if (length !== bursts.means.length)
    return { path: [], message: "rates and means must be lists of the same length" };
  if (length > LIMITS.phases)
    return { path: [], message: `it has ${grouped(length)} rates, and may have ${LIMITS.phases}` };
  return paceFault(burstMatrices(bursts));
}

const onceValid = { when: ({ issues }: z.core.ParsePayload): boolean => issues.length === 0 };

export const markovSchema = listOf(matrixSchema, "matrices, as in [D0, D1]", 2).superRefine(
  (matrices, context) =>
    report(shapeFault(matrices) ?? generatorFault(matrices) ?? paceFault(matrices), context),
  onceValid,
);

export const burstsSchema = z
  .strictObject(
    { rates: listOf(nonNegativeRate), means: listOf(positiveTime) },
    "a mapping with the keys rates, means",
  )
  .superRefine((bursts, context) => report(burstsFault(bursts), context), onceValid);
