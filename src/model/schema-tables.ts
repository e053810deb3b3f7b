// The keys that a table can stand for, and the list of a replay.
import * as z from "zod";
import { columnOptions, countOptions } from "../base/column-options.js";
import { choice, listOf, nonNegativeTime, positiveTime } from "../base/numbers.js";
import { section } from "./schema-parts.js";

const file = z.string("the path of a table").min(1, "the path of a table");
const { timestamps: _, ...rows } = columnOptions;
const cycle = choice("day", "week", "none").optional().describe("What the table is folded onto.");
const START = 'the time of the first arrival, or "clock" for its time of day';

/** Arrivals at listed instants, counted from the first, which comes at `start`. */
export const replay = section({ values: listOf(nonNegativeTime), start: nonNegativeTime.optional() });

export const logTable = section({
  file,
  ...columnOptions,
  start: z.union([nonNegativeTime, z.literal("clock")], START).optional(),
});

export const serviceTable = section({ file, ...rows, ...countOptions, step: positiveTime.optional(), cycle });

export const arrivalsTable = serviceTable
  .omit({ serviceColumn: true })
  .extend({ countColumn: z.string("the name of the column of counts") });

export const serversTable = section({ file, ...rows, countColumn: countOptions.countColumn, cycle });

export type Replay = z.output<typeof replay>;
