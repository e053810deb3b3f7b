import * as z from "zod";
import { listOf } from "../base/numbers.js";

const axis = z.union(
  [z.array(z.unknown()), z.string(), z.number()],
  "a list of values or a range such as 0.1:0.9:0.1",
);
const scenario = z.record(z.string(), z.unknown(), "a mapping of an optional name and dotted paths");

export const sweepSchema = z.strictObject(
  {
    vary: z.record(z.string(), axis, "a mapping from dotted paths to values").optional(),
    scenarios: listOf(scenario, "scenarios", 0).optional(),
    baseline: z.union([z.string(), z.number()], "the name, values or number of a point").optional(),
  },
  "a mapping with the keys vary, scenarios, baseline",
);

export type SweepSection = z.output<typeof sweepSchema>;
