// The keys by which arrivals and servers change over time.
import * as z from "zod";
import { LIMITS } from "../base/limits.js";
import {
  choice,
  listOf,
  nonNegative,
  nonNegativeTime,
  positiveTime,
  probability,
  whole,
} from "../base/numbers.js";
import { grouped } from "../base/words.js";
import { interval, onceValid, section } from "./schema-parts.js";

const cycle = section({
  step: positiveTime,
  factors: listOf(nonNegative).refine(
    (factors) => factors.some((f) => f > 0),
    onceValid("at least one factor must be above 0"),
  ),
});

const spike = section({
  from: nonNegativeTime.optional(),
  to: positiveTime.optional(),
  length: positiveTime.optional(),
  factor: nonNegative,
})
  .refine(
    ({ from, to, length }) => [from, to, length].filter((time) => time !== undefined).length === 2,
    onceValid("a spike needs exactly two of from, to and length"),
  )
  .refine(({ from = 0, to = Infinity }) => from < to, onceValid("from must come before to"))
  .refine(
    ({ length = 0, to = Infinity }) => length <= to,
    onceValid("length must not be above to, or the spike would begin before time 0"),
  );

export const profile = z.union(
  [cycle, spike],
  "a mapping with the keys step and factors, or from, to and factor",
);

const schedule = section({
  step: positiveTime,
  counts: listOf(whole(0, LIMITS.servers)).refine(
    (counts) => counts.some((count) => count > 0),
    onceValid("at least one count must be above 0"),
  ),
});

export const servers = z.union(
  [whole(1, LIMITS.servers), schedule],
  `a whole number from 1 to ${grouped(LIMITS.servers)}, or a schedule {step, counts}`,
);

export const vacation = section({
  time: interval,
  probability: probability.default(1),
  when: choice("empty", "always").default("empty"),
  repeat: z.boolean("true or false").default(false),
});

export type Profile = z.output<typeof profile>;
export type Cycle = z.output<typeof cycle>;
export type Spike = z.output<typeof spike>;
export type ServerSchedule = z.output<typeof schedule>;
