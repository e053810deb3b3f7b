import { nonNegativeTime } from "../../base/numbers.js";
import { family, fromCentral, type Mathematics, named, rangeFault } from "../family.js";
import { stretch } from "../quadrature.js";
import { constantOf } from "./constant.js";

export type Uniform = { kind: "uniform"; min: number; max: number };

export const written = family({
  schema: named("uniform", { min: nonNegativeTime, max: nonNegativeTime }),
  fault: rangeFault,
  law: ({ min, max }) => (min === max ? constantOf(min) : { kind: "uniform", min, max }),
});

function moment({ min, max }: Uniform, order: number): number {
  return fromCentral((min + max) / 2, [(max - min) ** 2 / 12, 0, (max - min) ** 4 / 80], order);
}

export const mathematics: Mathematics<Uniform> = {
  moment,
  transform(law, s): number {
    if (s * law.max < 1e-5) return s * moment(law, 1) - (s * s * moment(law, 2)) / 2;
    const width = law.max - law.min;
    return 1 + (Math.exp(-s * law.min) * Math.expm1(-s * width)) / (s * width);
  },
  nodes: ({ min, max }, step) => stretch(min, max, step, () => 1),
  bounds: ({ min, max }) => [min, max],
  densityAtZero: ({ min, max }) => (min === 0 ? 1 / max : 0),
};
