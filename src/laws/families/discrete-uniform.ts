import { measuring } from "../../base/form.js";
import { between } from "../../base/numbers.js";
import { family, fromCentral, type Mathematics, named, rangeFault } from "../family.js";
import { evenly } from "../quadrature.js";
import { constantOf } from "./constant.js";

export type DiscreteUniform = { kind: "discreteUniform"; min: number; max: number };

const WHOLE = "a whole number from 0 to 1e9 (as a time, of the model's unit)";
const end = measuring("time", between(0, 1e9, WHOLE).int(WHOLE));

export const written = family({
  schema: named("discreteUniform", { min: end, max: end }),
  wholeValued: true,
  fault: rangeFault,
  law: ({ min, max }) => (min === max ? constantOf(min) : { kind: "discreteUniform", min, max }),
});

const count = ({ min, max }: DiscreteUniform): number => max - min + 1;

function moment(law: DiscreteUniform, order: number): number {
  const square = count(law) ** 2;
  const central = [(square - 1) / 12, 0, ((square - 1) * (3 * square - 7)) / 240];
  return fromCentral((law.min + law.max) / 2, central, order);
}

export const mathematics: Mathematics<DiscreteUniform> = {
  moment,
  transform(law, s): number {
    if (s * law.max < 1e-5) return s * moment(law, 1) - (s * s * moment(law, 2)) / 2;
    return 1 + (Math.exp(-s * law.min) * Math.expm1(-s * count(law))) / (-Math.expm1(-s) * count(law));
  },
  nodes: (law) => evenly(Array.from({ length: count(law) }, (_, i) => law.min + i)),
  nodeCount: count,
  atoms: () => [1],
  bounds: ({ min, max }) => [min, max],
  densityAtZero: ({ min }) => (min === 0 ? Infinity : 0),
};
