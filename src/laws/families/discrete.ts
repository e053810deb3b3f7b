import { listOf, nonNegative, nonNegativeTime } from "../../base/numbers.js";
import { family, type Mathematics, named } from "../family.js";
import type { Law } from "../law.js";
import { allEqual, extremes, weighted, weightsFault } from "../weights.js";
import { constantOf } from "./constant.js";

export type Discrete = { kind: "discrete"; values: number[]; weights: number[] };

export const written = family({
  schema: named("discrete", { values: listOf(nonNegativeTime), weights: listOf(nonNegative) }),
  fault: ({ values, weights }) => weightsFault(weights, values, "values"),
  law(given): Law {
    const [values, weights] = weighted(given.values, given.weights);
    return allEqual(values) ? constantOf(values[0]) : { kind: "discrete", values, weights };
  },
});

export const mathematics: Mathematics<Discrete> = {
  moment: ({ values, weights }, order) =>
    values.reduce((sum, value, i) => sum + weights[i] * value ** order, 0),
  nodes: (law) => law,
  nodeCount: ({ values }) => values.length,
  atoms: ({ values }) => values,
  bounds: ({ values }) => extremes(values),
  densityAtZero: ({ values }) => (values.includes(0) ? Infinity : 0),
};
