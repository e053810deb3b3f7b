import { impliesUnit, measuring } from "../../base/form.js";
import { between } from "../../base/numbers.js";
import { family, fromCentral, type Mathematics, named } from "../family.js";
import { trapezoid } from "../quadrature.js";
import { constantOf } from "./constant.js";

/** On 1, 2, 3, … */
export type Geometric = { kind: "geometric"; p: number };

export const written = family({
  schema: named("geometric", {
    p: impliesUnit(
      measuring("probability", between(1e-12, 1, "a probability above 0 (1e-12 to 1)")),
    ).optional(),
    mean: measuring(
      "time",
      between(1, 1e12, "a number from 1 to 1e12 (as a time, in the model's unit)"),
    ).optional(),
  }),
  wholeValued: true,
  spellings: [["p"], ["mean"]],
  law: ({ mean = Number.NaN, p = 1 / mean }) => (p === 1 ? constantOf(1) : { kind: "geometric", p }),
});

/** The values beyond have a probability of exp(−45) in all. */
const nodeCount = ({ p }: Geometric): number => Math.ceil(-45 / Math.log1p(-p));

export const mathematics: Mathematics<Geometric> = {
  moment({ p }, order): number {
    const q = 1 - p;
    return fromCentral(1 / p, [q / p ** 2, (q * (1 + q)) / p ** 3, (q * (p * p + 9 * q)) / p ** 4], order);
  },
  transform: ({ p }, s) => -Math.expm1(-s) / (p - (1 - p) * Math.expm1(-s)),
  nodes: (law) => trapezoid(1, nodeCount(law), 1, (k) => [k, law.p * Math.exp((k - 1) * Math.log1p(-law.p))]),
  nodeCount,
  atoms: () => [1],
  bounds: () => [1, Infinity],
  densityAtZero: () => 0,
};
