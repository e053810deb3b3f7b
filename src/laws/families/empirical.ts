import * as z from "zod";
import { columnOptions } from "../../base/column-options.js";
import { InputError } from "../../base/errors.js";
import { listOf, nonNegativeTime } from "../../base/numbers.js";
import { family, type Mathematics, named } from "../family.js";
import type { Law } from "../law.js";
import { evenly } from "../quadrature.js";
import { allEqual, extremes } from "../weights.js";
import { constantOf } from "./constant.js";

export type Empirical = { kind: "empirical"; values: number[] };

export const written = family({
  schema: named("empirical", {
    values: listOf(nonNegativeTime).optional(),
    file: z.string("the path of a table").min(1, "the path of a table").optional(),
    ...columnOptions,
  }),
  spellings: [["values"], ["file"]],
  law({ values }): Law {
    if (!values) throw new InputError("an empirical distribution needs its values here, not a file");
    return allEqual(values) ? constantOf(values[0]) : { kind: "empirical", values };
  },
});

export const mathematics: Mathematics<Empirical> = {
  moment: ({ values }, order) => values.reduce((sum, value) => sum + value ** order, 0) / values.length,
  nodes: ({ values }) => evenly(values),
  nodeCount: ({ values }) => values.length,
  atoms: ({ values }) => values,
  bounds: ({ values }) => extremes(values),
  densityAtZero: ({ values }) => (values.includes(0) ? Infinity : 0),
};
