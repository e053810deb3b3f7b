// What an estimate says about a requirement.
import { entryOf, quantileOf } from "../model/metric-entry.js";
import type { Requirement, Verdict } from "../results/answers.js";
import type { Estimate } from "../results/results.js";
import type { Warning, WarningCode } from "../results/warning.js";

export interface Finding {
  verdict: Verdict;
  /** How far the mean lies on the right side of the limit; 0 where there is none. */
  slack: number;
}

export function findingOf({ relation, limit }: Requirement, estimate: Estimate | null | undefined): Finding {
  if (!estimate) return { verdict: "undecided", slack: 0 };
  const sign = relation === ">=" ? 1 : -1;
  // No metric is negative.
  const ends = [estimate.low ?? 0, estimate.high ?? Infinity].map((end) => sign * (end - limit));
  const verdict = Math.min(...ends) >= 0 ? "meets" : Math.max(...ends) < 0 ? "fails" : "undecided";
  return { verdict, slack: sign * (estimate.mean - limit) };
}

export function jointVerdict(findings: readonly Pick<Finding, "verdict">[]): Verdict {
  if (findings.some(({ verdict }) => verdict === "fails")) return "fails";
  return findings.every(({ verdict }) => verdict === "meets") ? "meets" : "undecided";
}

/** Under these an interval may miss the truth by far. More replications mend only those marked true. */
const UNDERMINING = new Map<WarningCode, boolean>([
  ["metastable", false],
  ["never-settles", false],
  ["growing", false],
  ["short-warm-up", false],
  ["few-cycles", false],
  ["heavy-tail", false],
  ["unfinished", false],
  ["contradicts-exact", true],
  ["unseen-tail", true],
  ["poor-levels", true],
]);

export const mayPass = (code: WarningCode): boolean => UNDERMINING.get(code) === true;

/** The codes of the warnings that undermine a metric's interval. */
export function doubtsAbout(metric: string, warnings: readonly Warning[]): WarningCode[] {
  const needsMoments = entryOf(metric).range[1] !== 1 && !quantileOf(metric);
  return warnings
    .filter(({ code, metrics, of }) => UNDERMINING.has(code) && !of && (metrics?.includes(metric) ?? true))
    .map(({ code }) => code)
    .filter((code) => code !== "heavy-tail" || needsMoments);
}
