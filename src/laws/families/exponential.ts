import { positiveRate, positiveTime } from "../../base/numbers.js";
import { family, type Mathematics, named, rising } from "../family.js";
import { trapezoid } from "../quadrature.js";

export type Exponential = { kind: "exponential"; rate: number };

export const exponentialOf = (rate: number): Exponential => ({ kind: "exponential", rate });

export const written = family({
  schema: named("exponential", { rate: positiveRate.optional(), mean: positiveTime.optional() }),
  spellings: [["rate"], ["mean"]],
  law: ({ rate, mean = Number.NaN }) => exponentialOf(rate ?? 1 / mean),
});

export const mathematics: Mathematics<Exponential> = {
  moment: ({ rate }, order) => rising(1, order) / rate ** order,
  transform: ({ rate }, s) => s / (s + rate),
  nodes: ({ rate }, step) =>
    trapezoid(-32, 4, Math.min(0.3, step), (y) => [Math.exp(y) / rate, Math.exp(y - Math.exp(y))]),
  densityAtZero: ({ rate }) => rate,
};
