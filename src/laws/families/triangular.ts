import { nonNegativeTime } from "../../base/numbers.js";
import { family, fromCentral, type Mathematics, named, rangeFault } from "../family.js";
import { stretch } from "../quadrature.js";
import { constantOf } from "./constant.js";

export type Triangular = { kind: "triangular"; min: number; mode: number; max: number };

export const written = family({
  schema: named("triangular", { min: nonNegativeTime, mode: nonNegativeTime, max: nonNegativeTime }),
  fault: ({ min, mode, max }) =>
    rangeFault({ min, max }) ?? (mode < min || mode > max ? "mode must lie from min to max" : undefined),
  law: ({ min, mode, max }) => (min === max ? constantOf(min) : { kind: "triangular", min, mode, max }),
});

export const mathematics: Mathematics<Triangular> = {
  moment({ min, mode, max }, order): number {
    const [rise, width] = [mode - min, max - min];
    const variance = (rise ** 2 + width ** 2 - rise * width) / 18;
    const third = ((width - 2 * rise) * (width + rise) * (2 * width - rise)) / 270;
    return fromCentral((min + mode + max) / 3, [variance, third, 2.4 * variance ** 2], order);
  },
  nodes({ min, mode, max }, step) {
    const before = (mode - min) / (max - min);
    const left = stretch(min, mode, step, (share) => 2 * before * share);
    const right = stretch(max, mode, step, (share) => 2 * (1 - before) * share);
    return { values: left.values.concat(right.values), weights: left.weights.concat(right.weights) };
  },
  bounds: ({ min, max }) => [min, max],
  densityAtZero: ({ mode, max }) => (mode === 0 ? 2 / max : 0),
};
