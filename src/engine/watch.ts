import { DrawSums, spreadOf } from "./draw-sums.js";
import type { Input } from "./inputs.js";
import { Purpose } from "./layout.js";

/** Whose draws are summed: everyone's, for controls; those whose tail a run might miss; or nobody's. */
export type Watch = "all" | "tails" | "none";

/** That of a lognormal with a cv of about 1.5. Lighter tails are seen by any run that is not very short. */
const HEAVY_KURTOSIS = 200;

/** Work that a run may meet only a few times, whatever its law. */
const OCCASIONAL = [Purpose.secondService, Purpose.repair, Purpose.startRepair, Purpose.priorityService];

/** The sums for one input, if it is to have any. Times are drawn in ticks. */
export function sumsFor(input: Input, watch: Watch, ticks: number): DrawSums | undefined {
  if (watch === "none") return undefined;
  if ("odds" in input) {
    const { purpose, odds } = input;
    return watch === "all" && odds < 1
      ? new DrawSums(purpose, odds, Math.sqrt(odds * (1 - odds)), odds)
      : undefined;
  }
  const spread = spreadOf(input.law);
  if (!spread) return undefined;
  const wanted =
    OCCASIONAL.includes(input.purpose) ||
    (watch === "all" ? spread.deviation > 0 : spread.kurtosis > HEAVY_KURTOSIS);
  const scale = input.isTime ? ticks : 1;
  return wanted ? new DrawSums(input.purpose, scale * spread.mean, scale * spread.deviation) : undefined;
}

/** Whether the draws of an input are summed even without controls. */
export const hasTailWatched = (input: Input): boolean => sumsFor(input, "tails", 1) !== undefined;
