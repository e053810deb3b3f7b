// The keys for clients that time out and retry, each in one spelling.
import { isMapping } from "../base/check.js";
import type { Distribution } from "../laws/distribution.js";
import type { Model } from "./schema.js";

/** Whether a `timeout`, checked or not, is written as `{after, cancel}` and not as just the time. */
export const isLongTimeout = (timeout: unknown): boolean => isMapping(timeout) && !("dist" in timeout);

export function timeoutOf({
  timeout,
}: Model): { after: Distribution; cancel: "none" | "buffer" | "all" } | undefined {
  if (timeout === undefined) return undefined;
  return typeof timeout === "object" && "after" in timeout ? timeout : { after: timeout, cancel: "none" };
}

/** Whether a retrial that leaves the buffer unserved, or times out, counts as a failed retrial. */
export function keepsLimits({ orbit, timeout, patience }: Model): boolean {
  if (timeout !== undefined) return orbit !== undefined && orbit.limits !== "stay";
  return patience !== undefined && orbit?.limits === "customer";
}

/** A free server takes the newest while more than so many wait. */
export function lifoAbove({ discipline = "fifo" }: Model): number {
  if (typeof discipline === "object") return discipline.lifoAbove;
  return discipline === "lifo" ? 0 : Infinity;
}

export interface Bucket {
  tokens: number;
  cost: number;
  refill: number;
  clients: number;
}

/** The numbers of either kind of budget. */
export function bucketOf({ orbit }: Model): Bucket | undefined {
  const budget = orbit?.budget;
  if (budget?.kind !== "grpc") return budget;
  return { tokens: budget.maxTokens, cost: 1, refill: budget.tokenRatio, clients: budget.clients };
}

/** What to tell the user of a model whose numbers depend on `orbit.limits`, and which does not state it. */
export function unstatedLimits(model: Model): string | undefined {
  const { orbit, patience, buffer } = model;
  if (!orbit || orbit.limits || patience === undefined || buffer === 0) return undefined;
  const limits = Object.entries({
    maxRetrials: orbit.maxRetrials !== undefined,
    persist: orbit.persist < 1,
    backoff: orbit.backoff !== undefined,
    patience: orbit.patience !== undefined,
  }).flatMap(([key, isSet]) => (isSet ? `orbit.${key}` : []));
  if (limits.length === 0) return undefined;
  return `orbit.limits is not stated, so it is ${keepsLimits(model) ? "customer" : "stay"}. Under stay, whoever hangs up in the buffer is a newcomer again: join decides, and the limits (${limits.join(", ")}) start afresh. Under customer, a retrial that hangs up has failed and the limits go on, as a caller's or a client's usually do. State the one that you mean`;
}
