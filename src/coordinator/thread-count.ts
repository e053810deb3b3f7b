import { availableParallelism } from "node:os";
import { check } from "../base/check.js";
import { LIMITS } from "../base/limits.js";
import { whole } from "../base/numbers.js";

/** The checked value of `workers`, or its default. */
export function threadsOf(workers = Math.min(availableParallelism(), LIMITS.workers)): number {
  return check(whole(1, LIMITS.workers), workers, () => "`workers`");
}
