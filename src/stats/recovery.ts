import betaQuantile from "@stdlib/stats/base/dists/beta/quantile";
import type { Measured, Measures } from "./estimate.js";
import { type Inference, measureOne } from "./measure.js";
import { ratioOfSums } from "./ratio.js";

/** For each replication the time that it took to recover, or null. */
type Recoveries = readonly (number | null)[];

/** Clopper and Pearson, "The use of confidence or fiducial limits illustrated in the case of the binomial". */
export function binomialInterval(
  hits: number,
  trials: number,
  confidence: number,
): { low: number; high: number } {
  const tail = (1 - confidence) / 2;
  return {
    low: hits === 0 ? 0 : betaQuantile(tail, hits, trials - hits + 1),
    high: hits === trials ? 1 : betaQuantile(1 - tail, hits + 1, trials - hits),
  };
}

const recovered = (time: number | null): number => Number(time !== null);

function probabilityOf(recoveries: Recoveries, { confidence, fixed }: Inference): Measured | null {
  const share = ratioOfSums(recoveries, recovered, () => 1);
  if (!share) return null;
  if (fixed.has("recoveryProbability")) return { ...share, low: share.mean, high: share.mean };
  const hits = Math.round(share.mean * recoveries.length);
  const agree = hits === 0 || hits === recoveries.length;
  return {
    ...share,
    ...binomialInterval(hits, recoveries.length, confidence),
    ...(agree && { evidence: "none" }),
  };
}

function timeOf(recoveries: Recoveries, inference: Inference): Measured | null {
  const time = ratioOfSums(recoveries, (own) => own ?? 0, recovered);
  if (!time) return null;
  const telling = time.errors.filter((_, i) => recoveries[i] !== null);
  return measureOne("recoveryTime", time, { telling, trials: telling.length, among: Infinity }, inference);
}

export function measureRecovery(recoveries: Recoveries, inference: Inference): Measures {
  return {
    recoveryProbability: probabilityOf(recoveries, inference),
    recoveryTime: timeOf(recoveries, inference),
  };
}
