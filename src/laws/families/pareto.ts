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

export type Pareto = { kind: "pareto"; shape: number; scale: number };

export const written = family({
  schema: named("pareto", shapeOrMoments),
  spellings: SHAPE_OR_MOMENTS,
  fault: ({ shape = 1, ...given }) =>
    shape < 0.2 ? "a Pareto shape must be at least 0.2" : spreadFault(given),
  law(given): Law {
    const [mean, cv] = momentsOf(given);
    const shape = given.shape ?? 1 + Math.sqrt(1 + 1 / (cv * cv));
    return { kind: "pareto", shape, scale: given.scale ?? (mean * (shape - 1)) / shape };
  },
});

export const mathematics: Mathematics<Pareto> = {
  moment: ({ shape, scale }, order) =>
    shape > order ? (shape * scale ** order) / (shape - order) : Infinity,
  // X = scale · exp(E / shape) for an exponential E, and E = exp(y) near 0, y further out.
  nodes: ({ shape, scale }, step) =>
    trapezoid(-32, 45, Math.min(0.5, step * shape), (y) => {
      const odds = Math.exp(y);
      return [scale * (1 + odds) ** (1 / shape), odds / (1 + odds) ** 2];
    }),
  bounds: ({ scale }) => [scale, Infinity],
  densityAtZero: () => 0,
};
