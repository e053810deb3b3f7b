import gammaln from "@stdlib/math/base/special/gammaln";
import {
  family,
  type Mathematics,
  momentsOf,
  named,
  SHAPE_OR_MOMENTS,
  shapeOrMoments,
  spreadFault,
} from "../family.js";
import type { Law } from "../law.js";
import { trapezoid } from "../quadrature.js";
import { exponentialOf } from "./exponential.js";

export type Weibull = { kind: "weibull"; shape: number; scale: number };

/** The shape with this coefficient of variation, by bisection on its logarithm. */
function shapeOf(cv: number): number {
  if (cv === 1) return 1;
  let [low, high] = [0.01, 1e4];
  for (let step = 0; step < 64; step++) {
    const shape = Math.sqrt(low * high);
    if (gammaln(1 + 2 / shape) - 2 * gammaln(1 + 1 / shape) > Math.log1p(cv * cv)) low = shape;
    else high = shape;
  }
  return low;
}

export const written = family({
  schema: named("weibull", shapeOrMoments),
  spellings: SHAPE_OR_MOMENTS,
  fault: ({ shape = 1, ...given }) =>
    shape < 0.05 ? "a Weibull shape must be at least 0.05" : spreadFault(given),
  law(given): Law {
    const [mean, cv] = momentsOf(given);
    const shape = given.shape ?? shapeOf(cv);
    const scale = given.scale ?? mean / Math.exp(gammaln(1 + 1 / shape));
    return shape === 1 ? exponentialOf(1 / scale) : { kind: "weibull", shape, scale };
  },
});

export const mathematics: Mathematics<Weibull> = {
  moment: ({ shape, scale }, order) => scale ** order * Math.exp(gammaln(1 + order / shape)),
  nodes: ({ shape, scale }, step) =>
    trapezoid(-32, Math.log(45 + 3 / shape), Math.min(0.3, step * shape), (y) => [
      scale * Math.exp(y / shape),
      Math.exp(y - Math.exp(y)),
    ]),
  densityAtZero: ({ shape }) => (shape < 1 ? Infinity : 0),
};
