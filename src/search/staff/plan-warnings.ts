import { counted } from "../../base/words.js";
import { figure, roughly } from "../../coordinator/warnings/wording.js";
import type { Model } from "../../model/schema.js";
import type { Plan, Requirement } from "../../results/answers.js";
import type { Point } from "../../results/results.js";
import type { Warning } from "../../results/warning.js";
import { doubtsAbout } from "../finding.js";

function unconfirmed(
  { warnings, replications }: Point,
  requirements: Requirement[],
  verdicts: Plan["verdicts"],
): Warning[] {
  const open = verdicts.filter((verdict) => verdict === "undecided" || verdict === "fails").length;
  // A window's values do not claim to cover those who are still there at the horizon.
  const doubts = requirements
    .flatMap(({ metric }) => doubtsAbout(metric, warnings))
    .filter((code) => code !== "unfinished");
  const messages = [
    open > 0 &&
      `the fresh run did not show that the requirements are met in ${counted(open, "window")}; try \`maxReplications: ${roughly(8 * replications)}\`, or a longer \`window\``,
    doubts.length > 0 &&
      `the plan is not confirmed, as its intervals may not hold: see ${[...new Set(doubts)].join(" and ")}`,
  ];
  return messages.flatMap((message) => (message ? [{ code: "undecided", message }] : []));
}

function leftWaiting({ patience }: Model, { windows = [] }: Point, verdicts: Plan["verdicts"]): Warning[] {
  const waiting = windows.map(
    ({ metrics }, i) => (verdicts[i] === "closed" && metrics.queueLength?.mean) || 0,
  );
  const most = Math.max(...waiting);
  if (patience !== undefined || most === 0) return [];
  const message = `nobody hangs up in this model, so those who wait at closing time, up to ${figure(most)} on average, wait until the next opening, and that counts in the waits and in that window's work; give the model a patience`;
  return [{ code: "left-waiting", message }];
}

/** What the fresh run of a schedule leaves open. */
export function planWarnings(
  model: Model,
  point: Point,
  requirements: Requirement[],
  verdicts: Plan["verdicts"],
): Warning[] {
  return [...unconfirmed(point, requirements, verdicts), ...leftWaiting(model, point, verdicts)];
}
