// The keys for clients that time out and retry.
import * as z from "zod";
import { LIMITS } from "../base/limits.js";
import { between, choice, nonNegative, positive, whole } from "../base/numbers.js";
import { interval, section } from "./schema-parts.js";

export const timeout = z.union(
  [interval, section({ after: interval, cancel: choice("none", "buffer", "all").default("none") })],
  "a time, or a mapping with the keys after and cancel",
);

const DISCIPLINE = "fifo, lifo or {lifoAbove: N}";

export const discipline = z.union(
  [z.enum(["fifo", "lifo"], DISCIPLINE), section({ lifoAbove: whole(0) })],
  DISCIPLINE,
);

const factor = between(1, 1e6, "a number from 1 to 1e6");
const limit = between(1, LIMITS.magnitude, "a number from 1 to 1e30");

export const backoff = z.discriminatedUnion(
  "kind",
  [
    section({ kind: z.literal("exponential").optional(), factor, limit }),
    section({ kind: z.literal("decorrelated"), factor: factor.default(3), limit }),
  ],
  "a mapping with the keys factor and limit, or {kind: decorrelated, limit}",
);

const clients = whole(1, LIMITS.clients).default(1);

export const budget = z.discriminatedUnion(
  "kind",
  [
    section({
      kind: z.literal("bucket").optional(),
      tokens: nonNegative,
      cost: positive.default(1),
      refill: nonNegative,
      clients,
    }),
    section({ kind: z.literal("grpc"), maxTokens: positive, tokenRatio: nonNegative, clients }),
  ],
  "a mapping with the keys tokens, cost, refill and clients, or {kind: grpc, maxTokens, tokenRatio, clients}",
);
