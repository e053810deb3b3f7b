import type { Requirement } from "../../results/answers.js";
import type { Estimate, ExactPoint, Point } from "../../results/results.js";
import type { WarningCode } from "../../results/warning.js";
import type { Measured } from "../../stats/estimate.js";
import { doubtsAbout, type Finding, findingOf, mayPass } from "../finding.js";
import { limitsCongestion } from "../requirement.js";

export interface Evidence extends Finding {
  estimate?: Estimate | null;
  /** Why it is undecided, unless only for want of replications. */
  obstacle?: string;
  /** Set where more replications would not help. */
  isFinal?: boolean;
}

/** Exact values are right to about this share, so one that equals its limit may come out on either side. */
const ROUNDING = 1e-12;

export function exactEvidence(requirement: Requirement, estimate: Estimate | null | undefined): Evidence {
  if (!estimate) return { ...findingOf(requirement, null), obstacle: "has no value", isFinal: true };
  const limit = requirement.limit * (requirement.relation === "<=" ? 1 + ROUNDING : 1 - ROUNDING);
  return { ...findingOf({ ...requirement, limit }, estimate), estimate, isFinal: true };
}

/** The metrics of an exact point as estimates. One that is only bounded lies between 0 and its bound. */
export function estimatesOf({ metrics }: ExactPoint): Record<string, Estimate | null> {
  const entries = Object.entries(metrics).map(([metric, value]) => {
    if (!value) return [metric, null];
    const { exact, upperBound } = value;
    return [metric, { mean: exact, low: upperBound ? 0 : exact, high: exact, ...value }];
  });
  return Object.fromEntries(entries);
}

/** What keeps an interval from narrowing with more replications. */
function lastingObstacle({ mean, low, high, resolution = 0 }: Measured): string | undefined {
  if (high === null) return mean === 0 ? "was never above 0, which gives it no upper bound" : undefined;
  const isOneBin = high - (low ?? 0) < 2.5 * resolution;
  return isOneBin ? "lies nearer to its limit than the 0.8% to which quantiles are resolved" : undefined;
}

/** Most doubts are that the run saw too little congestion, so a limit on congestion that fails would fail all the more. */
function flatters(doubt: WarningCode, requirement: Requirement): boolean {
  if (doubt === "contradicts-exact") return false;
  // A system that is still filling serves fewer.
  if (doubt === "short-warm-up" && requirement.metric === "throughput") return false;
  return limitsCongestion(requirement);
}

export function simulatedEvidence(
  requirement: Requirement,
  estimate: Measured | null,
  { warnings, metrics }: Point,
  isFixed: boolean,
): Evidence {
  const finding = findingOf(requirement, estimate);
  if (!estimate) {
    // A mean over nobody: either nobody had to wait, or nobody got through.
    const slack = metrics.throughput?.mean ? 0 : -Infinity;
    return { ...finding, slack, obstacle: isFixed ? "has no value" : "had no value", isFinal: true };
  }
  const doubts = doubtsAbout(requirement.metric, warnings);
  const failsAnyway = finding.verdict === "fails" && doubts.every((doubt) => flatters(doubt, requirement));
  if (doubts.length > 0 && !failsAnyway) {
    const obstacle = `has the warning ${doubts.join(" and ")}`;
    return { ...finding, verdict: "undecided", obstacle, isFinal: !doubts.every(mayPass) };
  }
  const obstacle = finding.verdict === "undecided" && lastingObstacle(estimate);
  return { ...finding, estimate, ...(obstacle && { obstacle, isFinal: true }) };
}
