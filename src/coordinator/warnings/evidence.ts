// Too little was seen.
import { grouped } from "../../base/words.js";
import { RARE_EVENTS } from "../../engine/rare-events.js";
import type { Metric } from "../../model/metrics.js";
import type { Warning } from "../../results/warning.js";
import { FEWEST_BATCHES, serialScore } from "../../stats/batch-means.js";
import type { Measures } from "../../stats/estimate.js";
import { type Data, mostBatches } from "../analysis.js";
import { about, moreData, needOf, where } from "./wording.js";

/** In standard deviations. A dozen metrics are tested, so each must seldom fail by chance. */
const CORRELATION_SCORE = 3.1;

/** The metrics whose batches are too short to count as independent. */
export function correlatedMetrics(data: Data, measures: Measures): string[] {
  if (data.sample.kind !== "batches") return [];
  const areShort = mostBatches(data) < FEWEST_BATCHES;
  // Terms at the size of rounding errors carry no signal.
  return where(
    measures,
    ({ mean, errors }) =>
      (areShort || serialScore(errors) > CORRELATION_SCORE) &&
      errors.some((error) => Math.abs(error) > 1e-10 * mean),
  );
}

function splittingAdvice({ settings }: Data, metrics: string[]): string {
  const metric = Object.keys(RARE_EVENTS).find((name) => metrics.includes(name));
  return metric && !settings.rare && settings.horizon === undefined
    ? `; --rare ${metric} estimates it by splitting`
    : "";
}

/** Where the probability is known, so is the run that would see a hundred events. Else a hundred times more is a guess. */
function needOfUnseen({ preparation }: Data, metrics: string[], customers: number): number {
  const exact = metrics
    .map((metric) => preparation?.exact?.metrics[metric as Metric] ?? 0)
    .filter((value) => value > 0 && value < 0.5);
  return exact.length > 0 ? Math.max(10, 100 / (Math.max(...exact) * customers)) : 100;
}

export function evidenceWarnings(data: Data, customers: number, measures: Measures): Warning[] {
  // Recovery counts replications, and its interval holds however many of them agree.
  const none = where(
    measures,
    ({ evidence }, metric) => evidence === "none" && !metric.startsWith("recovery"),
  );
  const few = where(measures, ({ evidence }) => evidence === "few");
  const batchesNeed = Math.max(4, (2 * FEWEST_BATCHES) / mostBatches(data));
  const need = needOfUnseen(data, none, customers);
  const unseenAdvice = need < 1e6 ? `try ${moreData(data, need)}` : "no affordable run would count them";
  return [
    ...about(
      "correlated-batches",
      correlatedMetrics(data, measures),
      `neighbouring batches are correlated, so the intervals may be too narrow; about ${moreData(data, batchesNeed)} would do, or use several replications`,
    ),
    ...about(
      "no-events",
      none,
      `no event was seen among ${grouped(customers)} customers, which shows that they are rare, not impossible; ${unseenAdvice}${splittingAdvice(data, none)}`,
    ),
    ...about(
      "few-events",
      few,
      `too few independent events were seen for a reliable interval; about ${moreData(data, needOf(few.map((metric) => measures[metric])))} would do${splittingAdvice(data, few)}`,
    ),
  ];
}

/** The same for the paired differences from a baseline. */
export function differenceWarnings(data: Data, differences: Measures): Warning[] {
  const none = where(differences, ({ evidence }) => evidence === "none");
  const few = where(differences, ({ evidence }) => evidence === "few");
  return [
    ...about(
      "no-events",
      none,
      `no replication differed from the baseline's, which shows that a difference is rare, not impossible; try ${moreData(data, 100)}`,
      "differences",
    ),
    ...about(
      "few-events",
      few,
      `the difference from the baseline rests on a few replications; about ${moreData(data, needOf(few.map((metric) => differences[metric])))} would do`,
      "differences",
    ),
  ];
}
