// What a run up to a horizon leaves open.

import { counted } from "../../base/words.js";
import { Sum } from "../../engine/tally.js";
import { isSpike, profilesOf, spanOf } from "../../model/over-time.js";
import type { Warning } from "../../results/warning.js";
import type { Measured, Measures } from "../../stats/estimate.js";
import { distortedMeans, unfinishedShare } from "../../stats/unfinished.js";
import type { Data } from "../analysis.js";
import { fewRounds } from "./phases.js";
import { about, figure, moreData, needOf, where } from "./wording.js";

/** A window that all but lacks an event asks for more replications than anybody would run. */
const MOST_ADVISED = 1e5;
/** With this share still there, a longer horizon is no sure remedy. */
const BACKLOG = 0.25;
const FATED = ["abandonProbability", "timeoutProbability"];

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
  const remedy =
    share > BACKLOG
      ? "so large a backlog may never clear, so read the windows"
      : `about --horizon ${longer} would do`;
  const message = `${figure(100 * share)}% of the customers were still there at the horizon, which ${effects.join(", and ")}; ${remedy}`;
  return [{ code: "unfinished", message, metrics: [...high, ...low, ...bounds] }];
}

/** The attempts' metrics that still lack fates, as where the oldest request is never taken. */
function undecidedWarnings({ sample }: Data, total: number[], measures: Measures): Warning[] {
  const { undecided } = sample.unfinished;
  if (undecided === 0) return [];
  const metrics = where(
    measures,
    ({ mean }, metric) => metric === "answerTime" || (mean > 0 && FATED.includes(metric)),
  );
  const share = undecided / (total[Sum.servedAtOnce] + total[Sum.delayed]);
  const message = `${figure(100 * share)}% of the attempts were still waiting long after the horizon, and count as neither answered nor ended`;
  return about("unfinished", metrics, message);
}

function boundedWindows(windows: Measures[]): Warning[] {
  const bounded = windows.map((window) => where(window, ({ isLowerBound }) => isLowerBound));
  const place = `${bounded.filter(({ length }) => length > 0).length} of ${counted(windows.length, "window")}`;
  const message = `in ${place}, so many of those who arrived were still there at the horizon that the value is only a lower bound, with no upper limit; use a longer --horizon`;
  return windows.length < 2 ? [] : about("unfinished", [...new Set(bounded.flat())], message, "windows");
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
  const need = needOf(few.values);
  const remedy =
    need * data.sample.count > MOST_ADVISED
      ? "more --replications or a longer --window would help"
      : `about ${moreData(data, need)} would do`;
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
      `too few events were seen ${few.place} for reliable intervals there; ${remedy}`,
      "windows",
    ),
  ];
}

function earlyRecovery({ model, settings: { recoveryFrom = Infinity } }: Data): Warning[] {
  return profilesOf(model).flatMap(([path, profile]) => {
    const end = isSpike(profile) && profile.factor > 1 ? spanOf(profile).to : 0;
    if (end <= recoveryFrom) return [];
    const message = `recovery is counted from ${recoveryFrom}, but the spike of ${path} lasts until ${end}, so a replication may count as recovered before the harm is done; use --recovery-from ${end}, and to vary a spike's length write it as {to, length, factor}`;
    return about("early-recovery", ["recoveryProbability", "recoveryTime"], message);
  });
}

export function horizonWarnings(
  data: Data,
  total: number[],
  measures: Measures,
  windows: Measures[],
): Warning[] {
  return [
    ...fewRounds(data),
    ...earlyRecovery(data),
    ...unfinishedWarnings(data, total, measures),
    ...undecidedWarnings(data, total, measures),
    ...boundedWindows(windows),
    ...windowWarnings(data, measures, windows),
  ];
}
