// What `run`, `sweep`, `solve` and `report` say once they have results.
import { ALL_METRICS } from "../model/metrics.js";
import { bearing } from "../report/answers/bearing.js";
import { requiredMetrics } from "../report/answers/kinds.js";
import { type Format, formatResults } from "../report/format.js";
import { leadingMetrics } from "../report/metric-choice.js";
import { checkMetric, type MetricChoice } from "../report/narrow.js";
import { type AnyResults, isSimulated } from "../report/points.js";
import { planeOf, shortTableMetrics } from "../report/storm/short-table.js";
import { withShownWarnings } from "../report/storm/warnings.js";
import { warningLines } from "../report/warnings.js";
import { quantileName, TIMES } from "../stats/quantiles.js";
import { commandLine } from "./command-line.js";
import { withFlags } from "./flag-words.js";
import { print, say } from "./terminal.js";

export const quantileNames = (levels: readonly number[] = []): string[] =>
  TIMES.flatMap((time) => levels.map((level) => quantileName(time, level)));

/** The checked value of `--metrics`. `further` are the metrics beyond the catalogue that the results have. */
export function metricChoice(names: string[] | undefined, further: readonly string[]): MetricChoice {
  if (!names) return undefined;
  const known = [...new Set([...ALL_METRICS, ...further, "all"])];
  for (const name of names) checkMetric(name, known, "metrics");
  return names.includes("all") ? "all" : [...new Set(names)];
}

/** Prints the results, and then those of their warnings that `unsaid` lets through. */
export async function showResults(
  results: AnyResults,
  format: Format,
  metrics: MetricChoice,
  unsaid: (line: string) => boolean = () => true,
): Promise<void> {
  await print(formatResults(results, format, metrics));
  const short = format === "table" && !metrics && shortTableMetrics(results);
  const shown = short && isSimulated(results) ? withShownWarnings(results, short) : bearing(results, metrics);
  for (const line of warningLines(shown, withFlags).filter(unsaid)) say(line);
}

/** Names the reports in `folder`, and the command that draws the metric most likely to be wanted. */
export function sayWritten(results: AnyResults, folder: string, metrics: MetricChoice): void {
  say(`wrote results.json, results.csv and report.html to ${folder}`);
  const chosen = typeof metrics === "object" ? metrics : [];
  const mapped = planeOf(results) ? ["recoveryProbability"] : [];
  const metric = [...chosen, ...requiredMetrics(results), ...mapped, ...leadingMetrics(results, 1)].find(
    (name) => results.points.some((point) => point.metrics[name]),
  );
  const place = folder.startsWith("-") ? `./${folder}` : folder;
  if (metric) say(`for a figure: ${commandLine(["report", place, "--figure", metric])}`);
}
