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
  densityAtZero: ({ shape }) => (shape < 1 ? Infinity : 0),
};
