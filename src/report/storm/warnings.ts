import type { Results } from "../../results/results.js";
import type { Warning } from "../../results/warning.js";
import { narrowed } from "../narrow.js";
import { type AnyResults, isSimulated } from "../points.js";
import { stormOf } from "./storm.js";

/** The warning as it concerns these metrics, if it does. */
function trimmed(warning: Warning, shown: readonly string[]): Warning[] {
  if (!warning.metrics) return [warning];
  const metrics = warning.metrics.filter((name) => shown.includes(name));
  const message = warning.message.replace(`${warning.metrics.join(", ")}: `, `${metrics.join(", ")}: `);
  return metrics.length > 0 ? [{ ...warning, metrics, message }] : [];
}

/**
 * The results with only the warnings that bear on a storm's short table or figure. In a storm nearly every metric has calm or
 * saturated windows without an event; each window's own interval says so, and a sweep's table shows none of those.
 */
export function withShownWarnings(
  results: Results,
  shown: readonly string[],
  showsWindows = results.points.length === 1,
): Results {
  const isShown = ({ of, code }: Warning): boolean =>
    of !== "windows" || (showsWindows && code !== "no-events");
  const points = results.points.map((point) => ({
    ...point,
    warnings: point.warnings.filter(isShown).flatMap((warning) => trimmed(warning, shown)),
  }));
  return { ...results, points };
}

/** The results with only the warnings that bear on a figure of this metric. */
export function figureWarnings(results: AnyResults, metric: string): AnyResults {
  return isSimulated(results) && stormOf(results)
    ? withShownWarnings(results, [metric], true)
    : narrowed(results, [metric]);
}
