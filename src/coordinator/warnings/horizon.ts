// What a run up to a horizon leaves open.

import { counted } from "../../base/words.js";
import type { Warning } from "../../results/warning.js";
import type { Measured, Measures } from "../../stats/estimate.js";
import { distortedMeans, unfinishedShare } from "../../stats/unfinished.js";
import type { Data } from "../analysis.js";
import { fewRounds } from "./phases.js";
import { about, figure, moreData, needOf, where } from "./wording.js";

function unfinishedWarnings({ sample, settings }: Data, total: number[], measures: Measures): Warning[] {
  const { high, low } = distortedMeans(sample, total, measures);
  const bounds = where(measures, ({ isLowerBound }) => isLowerBound);
  const effects = [
    high.length > 0 && `makes ${high.join(", ")} too high`,
    low.length > 0 && `leaves ${low.join(", ")} short of their final values`,
    bounds.length > 0 && `allows only a lower bound on ${bounds.join(", ")}`,
  ].filter(Boolean);
  if (effects.length === 0) return [];
  const share = unfinishedShare(total);
  const longer = figure(Math.max(2, Math.ceil(100 * share)) * (settings.horizon ?? 0));
  const message = `${figure(100 * share)}% of the customers were still there at the horizon, which ${effects.join(", and ")}; unless the backlog keeps growing, about --horizon ${longer} would do`;
  return [{ code: "unfinished", message, metrics: [...high, ...low, ...bounds] }];
}

function windowWarnings(data: Data, measures: Measures, windows: Measures[]): Warning[] {
  const lacking = (
    evidence: Measured["evidence"],
  ): { metrics: string[]; place: string; values: (Measured | null)[] } => {
    const found = windows.map((window) =>
      where(window, (value, metric) => value.evidence === evidence && measures[metric]?.evidence !== "none"),
    );
    return {
      metrics: [...new Set(found.flat())],
      place: `in ${found.filter((metrics) => metrics.length > 0).length} of ${counted(windows.length, "window")}`,
      values: found.flatMap((metrics, i) => metrics.map((metric) => windows[i][metric])),
    };
  };
  if (windows.length < 2) return [];
  const [none, few] = [lacking("none"), lacking("few")];
  return [
    ...about(
      "no-events",
      none.metrics,
      `no event was seen ${none.place}, which shows that they are rare there, not impossible; try ${moreData(data, 10)} or a longer --window`,
      "windows",
    ),
    ...about(
      "few-events",
      few.metrics,
      `too few events were seen ${few.place} for reliable intervals there; about ${moreData(data, needOf(few.values))} would do`,
      "windows",
    ),
  ];
}

export function horizonWarnings(
  data: Data,
  total: number[],
  measures: Measures,
  windows: Measures[],
): Warning[] {
  return [
    ...fewRounds(data),
    ...unfinishedWarnings(data, total, measures),
    ...windowWarnings(data, measures, windows),
  ];
}
