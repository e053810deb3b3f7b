import { inputsOf } from "../../engine/inputs.js";
import { isHeavy } from "../../engine/watch.js";
import type { Warning } from "../../results/warning.js";
import type { Measures } from "../../stats/estimate.js";
import type { Data } from "../analysis.js";
import { about, moreData, needOf } from "./wording.js";

/** Splitting works where the rare event comes at the end of a long climb in the number of customers. */
export function splittingWarnings(data: Data, measures: Measures): Warning[] {
  const { rare } = data.settings;
  const measured = rare && measures[rare];
  if (!measured) return [];
  const heavy = inputsOf(data.model).find(isHeavy);
  const isSplit = Boolean(data.preparation?.levels?.starts.length);
  if (!measured.evidence && !(heavy && isSplit)) return [];
  const cause = heavy
    ? `${heavy.path} has a heavy tail, so the event may follow from one long time, which no level of the number present leads up to`
    : measured.evidence === "none"
      ? "no copy reached the event"
      : "a few replications carry the whole estimate";
  return about(
    "poor-levels",
    [rare],
    `the levels of splitting may not be working: ${cause}. The interval may lie too low; compare it with a run of ${moreData(data, Math.max(10, needOf([measured])))}`,
  );
}
