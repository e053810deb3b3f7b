// What the keys for clients leave in doubt.
import { Sum } from "../../engine/tally.js";
import { bucketOf, unstatedLimits } from "../../model/clients.js";
import type { Warning } from "../../results/warning.js";
import { ratioOfSums, standardError } from "../../stats/ratio.js";
import type { Data } from "../analysis.js";
import { figure, roughly } from "./wording.js";

/** In standard errors, and as a share of the retrials. */
const [DRAIN_SCORE, SLIGHT_DRAIN] = [3.5, 0.005];

/** In a steady state the buckets end a run as full as they began it. */
function drainingBuckets({ model, sample, warmup }: Data, total: number[]): Warning[] {
  const bucket = bucketOf(model);
  if (!bucket || sample.kind === "windows") return [];
  const share = ratioOfSums(
    sample.tallies,
    (tally) => tally[Sum.tokensSpent],
    (tally) => tally[Sum.retrials],
  );
  if (!share || share.mean < Math.max(SLIGHT_DRAIN, DRAIN_SCORE * standardError(share.errors))) return [];
  const toEmpty =
    ((bucket.clients * bucket.tokens) / bucket.cost) * (total[Sum.arrivals] / total[Sum.tokensSpent]);
  const message = `the buckets of orbit.budget start full and were still draining, by ${figure(share.mean)} of a retrial's cost for each retrial, so a steady state may allow fewer retrials; try --warmup ${roughly(2 * (warmup + toEmpty))}, or use --horizon`;
  return [{ code: "short-warm-up", message }];
}

export function clientWarnings(data: Data, total: number[]): Warning[] {
  const message = unstatedLimits(data.model);
  const limits: Warning[] = message ? [{ code: "unstated-limits", message }] : [];
  return [...limits, ...drainingBuckets(data, total)];
}
