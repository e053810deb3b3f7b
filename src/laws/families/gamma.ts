import gammaln from "@stdlib/math/base/special/gammaln";
import {
  family,
  type Mathematics,
  momentsOf,
  named,
  rising,
  SHAPE_OR_MOMENTS,
  shapeOrMoments,
  spreadFault,
} from "../family.js";
import type { Law } from "../law.js";
import { trapezoid } from "../quadrature.js";
import { exponentialOf } from "./exponential.js";

export type Gamma = { kind: "erlang" | "gamma"; shape: number; scale: number };

export function gammaOf(shape: number, scale: number): Law {
  if (shape === 1) return exponentialOf(1 / scale);
  return { kind: Number.isInteger(shape) ? "erlang" : "gamma", shape, scale };
}

export const written = family({
  schema: named("gamma", shapeOrMoments),
  spellings: SHAPE_OR_MOMENTS,
  fault: spreadFault,
  law(given): Law {
    const [mean, cv] = momentsOf(given);
    return gammaOf(given.shape ?? 1 / (cv * cv), given.scale ?? mean * cv * cv);
  },
});

export const mathematics: Mathematics<Gamma> = {
  moment: ({ shape, scale }, order) => rising(shape, order) * scale ** order,
  transform: ({ shape, scale }, s) => -Math.expm1(-shape * Math.log1p(s * scale)),
  nodes({ shape, scale }, step) {
    // In y = log(X / scale), which centres on log(shape) with a width of 1 / √shape. The least values hardly count.
    const width = Math.min(1, 1 / Math.sqrt(shape));
    const [from, to] = [
      Math.log(shape) - (shape > 20 ? 12 * width : 32),
      Math.log(shape + 45 + 9 * Math.sqrt(shape)),
    ];
    return trapezoid(from, to, Math.min(0.3 * width, step), (y) => [
      scale * Math.exp(y),
      Math.exp(shape * y - Math.exp(y) - gammaln(shape)),
    ]);
  },
  densityAtZero: ({ shape }) => (shape < 1 ? Infinity : 0),
};
