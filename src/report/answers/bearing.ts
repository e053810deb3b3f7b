import type { SearchPoint } from "../../results/answers.js";
import { type MetricChoice, narrowed } from "../narrow.js";
import type { AnyResults } from "../points.js";
import { isPlan, isSearch, requiredMetrics } from "./kinds.js";
import { decisivePoints } from "./search-words.js";

/** The results with only the warnings that bear on what is shown. Values far from a search's answer have many. */
export function bearing<Results extends AnyResults>(results: Results, choice: MetricChoice): Results {
  const required = requiredMetrics(results);
  const shown = narrowed(
    results,
    required.length > 0 && choice !== "all" ? [...required, ...(choice ?? [])] : choice,
  );
  if (isPlan(shown) && shown.plan.confirmed) {
    // Closed windows see no events, and the confirmation has allowed for the few of the others.
    const [point] = shown.points;
    const warnings = point.warnings.filter(({ code, of }) => !(of === "windows" && code.endsWith("-events")));
    return { ...shown, points: [{ ...point, warnings }] };
  }
  if (!isSearch(shown)) return shown;
  const decisive = decisivePoints(shown);
  const quiet = (point: SearchPoint): SearchPoint => ({
    ...point,
    warnings: point.warnings.filter(
      ({ code, of }) => (decisive.includes(point) && !of) || code === "not-monotone",
    ),
  });
  return { ...shown, points: shown.points.map(quiet) };
}
