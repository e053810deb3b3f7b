import { DrawSums, spreadOf } from "./draw-sums.js";
import type { Input } from "./inputs.js";
import { Purpose } from "./layout.js";

/** Whose draws are summed: everyone's, for controls; those whose tail a run might miss; or nobody's. */
export type Watch = "all" | "tails" | "none";

/** That of a lognormal with a cv of about 1.5. Lighter tails are seen by any run that is not very short. */
const HEAVY_KURTOSIS = 200;

/** Work that a run may meet only a few times, whatever its law. */
const OCCASIONAL = [
  Purpose.secondService,
  Purpose.repair,
  Purpose.startRepair,
  Purpose.priorityService,
  Purpose.vacation,
];
/** Limits: a very large one acts like a large one. */
const LIMITS = [Purpose.patience, Purpose.orbitPatience, Purpose.maxRetrials, Purpose.timeout];

export function isHeavy(input: Input): boolean {
  if ("odds" in input || LIMITS.includes(input.purpose)) return false;
  return (spreadOf(input.law)?.kurtosis ?? Infinity) > HEAVY_KURTOSIS;
}

/** Whether a run could miss the draws of this input that matter most. */
export const hasTail = (input: Input): boolean => OCCASIONAL.includes(input.purpose) || isHeavy(input);

/** The sums for one input, if it is to have any. Times are drawn in ticks. */
export function sumsFor(input: Input, watch: Watch, ticks: number): DrawSums | undefined {
  const { purpose } = input;
  // A client's number is only a label.
  if (watch === "none" || purpose === Purpose.client) return undefined;
  if ("odds" in input) {
    const { odds } = input;
    return watch === "all" && odds < 1
      ? new DrawSums(purpose, odds, Math.sqrt(odds * (1 - odds)), odds)
      : undefined;
  }
  const spread = spreadOf(input.law);
  if (!spread || !(hasTail(input) || (watch === "all" && spread.deviation > 0))) return undefined;
  const scale = input.isTime ? ticks : 1;
  return new DrawSums(purpose, scale * spread.mean, scale * spread.deviation);
}
