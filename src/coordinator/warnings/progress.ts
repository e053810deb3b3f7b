// Where a run stopped short of what was asked.
import { ATTEMPT_BINS, BINS } from "../../engine/layout.js";
import type { Warning } from "../../results/warning.js";
import type { PointRun } from "../point-run.js";
import { shortfall } from "../precision.js";
import { about, roughly } from "./wording.js";

function unmetPrecision({ settings, analysis }: PointRun): Warning[] {
  const shortfalls = settings.precision.map((goal) => shortfall(goal, analysis));
  const unmet = settings.precision.filter((_, i) => shortfalls[i] > 1).map(({ metric }) => metric);
  const factor = Math.min(1.2 * Math.max(...shortfalls) ** 2, 100);
  return about(
    "precision-not-reached",
    unmet,
    `the cap of ${settings.maxReplications} replications came before the precision; try --max-replications ${roughly(factor * settings.maxReplications)}, or as many times more --arrivals`,
  );
}

export function progressWarnings(run: PointRun): Warning[] {
  const warnings: Warning[] = [];
  if (Object.values(run.sample.sizes).some((bins) => bins.at(-2) === BINS - 1)) {
    const message = `the last level of the distributions, ${BINS - 1}, also holds all higher ones`;
    warnings.push({ code: "truncated-distribution", message });
  }
  if (run.sample.attempts.at(-2) === ATTEMPT_BINS - 1) {
    const message = `the last level of the distribution of attempts, ${ATTEMPT_BINS - 1}, also holds all higher ones`;
    warnings.push({ code: "truncated-distribution", message, metrics: ["attempts"] });
  }
  if (run.finished) return [...warnings, ...unmetPrecision(run)];
  const message = "the run stopped before this point was finished; the same command resumes it";
  return [...warnings, { code: "partial", message }];
}
