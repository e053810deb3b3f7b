import type { Mathematics } from "../family.js";
import { evenly } from "../quadrature.js";

export type Constant = { kind: "constant"; value: number };

export const constantOf = (value: number): Constant => ({ kind: "constant", value });

export const mathematics: Mathematics<Constant> = {
  moment: ({ value }, order) => value ** order,
  nodes: ({ value }) => evenly([value]),
  atoms: ({ value }) => [value],
  densityAtZero: ({ value }) => (value === 0 ? Infinity : 0),
};
