import type { Estimate } from "../../results/results.js";
import type { Probe } from "./probe.js";

/** Exact values that differ by less than this share of the largest may differ by rounding alone. */
const NOISE = 1e-7;

/** The first place whose interval lies wholly above an earlier one's (`sign` 1) or wholly below (-1); else -1. */
function firstMove(estimates: Estimate[], sign: 1 | -1): number {
  const noise = NOISE * Math.max(...estimates.map(({ mean }) => mean));
  const ends = estimates.map(({ low, high }) => [sign * (low ?? 0), sign * (high ?? Infinity)]);
  return ends.findIndex((own, i) =>
    ends.slice(0, i).some((earlier) => Math.min(...own) > Math.max(...earlier) + noise),
  );
}

/** The probe at which a requirement's metric is seen to have both risen and fallen. `probes` are in order. */
export function turningProbe(probes: readonly Probe[], requirement: number): Probe | undefined {
  const known = probes.flatMap((probe) => {
    const estimate = probe.evidence[requirement]?.estimate;
    return estimate && Number.isFinite(estimate.mean) ? [{ probe, estimate }] : [];
  });
  const estimates = known.map(({ estimate }) => estimate);
  const moves = [firstMove(estimates, 1), firstMove(estimates, -1)];
  return moves.includes(-1) ? undefined : known[Math.max(...moves)].probe;
}
