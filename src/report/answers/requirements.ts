import type { TimeUnit } from "../../base/units.js";
import { entryOf } from "../../model/metric-entry.js";
import type { Requirement } from "../../results/answers.js";
import type { Level } from "../charts/chart.js";
import { percent, significant } from "../digits.js";
import { unitOf } from "../labels.js";

function limitText({ metric, limit }: Requirement, timeUnit?: TimeUnit): string {
  if (entryOf(metric).range[1] === 1 && limit >= 1e-4) return percent(limit);
  return `${significant(limit)} ${unitOf(metric, timeUnit)}`.trim();
}

/** "lossProbability <= 1% and waitTime <= 20 s". */
export function requirementsText(requirements: readonly Requirement[], timeUnit?: TimeUnit): string {
  return requirements
    .map((each) => `${each.metric} ${each.relation} ${limitText(each, timeUnit)}`)
    .join(" and ");
}

/** The limits on a metric, as lines across its chart. */
export function levelsOf(requirements: readonly Requirement[], metric: string, timeUnit?: TimeUnit): Level[] {
  return requirements
    .filter((each) => each.metric === metric)
    .map((each) => ({
      y: each.limit,
      label: `${each.relation === "<=" ? "at most" : "at least"} ${limitText(each, timeUnit)}`,
    }));
}
