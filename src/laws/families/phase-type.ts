import { listOf, probability } from "../../base/numbers.js";
import { dot, sumOf } from "../../base/sums.js";
import { family, type Mathematics, named, rising } from "../family.js";
import type { Law } from "../law.js";
import {
  type Absorbing,
  earnings,
  endingRates,
  type Matrix,
  offDiagonal,
  reachable,
  transposed,
} from "../phases/absorbing.js";
import { phaseNodes } from "../phases/phase-nodes.js";
import {
  figure,
  inside,
  matrixFault,
  matrixSchema,
  type PartFault,
  ROUNDED,
  restlessFault,
} from "../phases/written-matrix.js";
import { allEqual } from "../weights.js";
import { exponentialOf } from "./exponential.js";

/** The time until a chain that starts by `initial` exits. Every phase can be reached, and the diagonal is 0. */
export type PhaseType = { kind: "phaseType"; initial: number[] } & Absorbing;

function chainOf(generator: Matrix): Absorbing {
  // A sum at the size of rounding errors is no exit.
  const exits = generator.map((row, i) => (sumOf(row) < 1e-14 * row[i] ? -sumOf(row) : 0));
  return { moves: offDiagonal(generator), exits };
}

function generatorFault(generator: Matrix): PartFault | undefined {
  const wrong = generator.findIndex((row, i) => sumOf(row) > -ROUNDED * row[i]);
  if (wrong >= 0) {
    const most = figure(-sumOf(generator[wrong].with(wrong, 0)));
    const message = `this row sums to ${figure(sumOf(generator[wrong]))}, and may sum to 0 at most; its diagonal entry must be ${most} or less`;
    return { path: [wrong], message };
  }
  const chain = chainOf(generator);
  const endless = reachable(transposed(chain.moves), chain.exits).indexOf(false);
  if (endless >= 0) {
    const message = "from this row's phase the time never ends; it must lead to a row whose sum is below 0";
    return { path: [endless], message };
  }
  return restlessFault(Math.max(...earnings(chain)(endingRates(chain))), "in one draw");
}

function initialFault(initial: number[], phases: number): PartFault | undefined {
  if (initial.length !== phases)
    return {
      path: [],
      message: `it must have one probability for each row of generator, which has ${phases}`,
    };
  const sum = sumOf(initial);
  return Math.abs(sum - 1) > ROUNDED
    ? { path: [], message: `it sums to ${figure(sum)}, and must sum to 1` }
    : undefined;
}

export const written = family({
  schema: named("phaseType", { initial: listOf(probability), generator: matrixSchema }),
  fault: ({ initial, generator }) =>
    inside("generator", matrixFault(generator, generator.length, true) ?? generatorFault(generator)) ??
    inside("initial", initialFault(initial, generator.length)),
  law({ initial, generator }): Law {
    const { moves, exits } = chainOf(generator);
    const used = reachable(moves, initial);
    const kept = <Item>(items: Item[]): Item[] => items.filter((_, i) => used[i]);
    if (allEqual(kept(exits))) return exponentialOf(kept(exits)[0]);
    const sum = sumOf(initial);
    return {
      kind: "phaseType",
      initial: kept(initial).map((p) => p / sum),
      moves: kept(moves).map(kept),
      exits: kept(exits),
    };
  },
});

export const mathematics: Mathematics<PhaseType> = {
  moment(law, order): number {
    const earned = earnings(law);
    let powers = law.initial.map(() => 1);
    for (let k = 0; k < order; k++) powers = earned(powers);
    return rising(1, order) * dot(law.initial, powers);
  },
  transform: ({ initial, moves, exits }, s) =>
    dot(initial, earnings({ moves, exits: exits.map((rate) => rate + s) })(exits.map(() => s))),
  nodes: (law, step) => phaseNodes(law.initial, law, step),
  densityAtZero: ({ initial, exits }) => dot(initial, exits),
};
