import { grouped } from "../../base/words.js";
import type { Point, Results } from "../../results/results.js";
import { percent } from "../digits.js";
import { metricNames, shortLabel } from "../points.js";
import { summaryLines } from "../summary.js";
import { metricColumns } from "../text/metric-table.js";
import { warningNotes } from "../warnings.js";
import type { Overview } from "./data.js";
import { factorsOf } from "./factors.js";
import { dataBlock, escaped, fixedChart, paragraphs, section, table } from "./html.js";
import { detailedPoints, hasDetail, packDetail, packMetric, packPilots } from "./pack.js";
import { precisionChart } from "./precision-chart.js";
import { reproduceSection } from "./reproduce.js";
import { pageAround } from "./shell.js";

/** The page opens on a metric that `--precision` names, or else on the first of these that is not always 0. */
const FAVOURITES = ["orbitSize", "lossProbability", "waitTime", "systemSize"];

function overviewOf(results: Results): Overview {
  const { points, settings } = results;
  const metrics = metricNames(points).filter((name) => points.some((point) => point.metrics[name]));
  const wanted = [...settings.precision.map(({ metric }) => metric), ...FAVOURITES];
  return {
    points: points.length,
    confidence: settings.confidence,
    baseline: settings.baseline,
    metrics,
    firstMetric: wanted.find((name) => points.some((point) => point.metrics[name]?.mean)) ?? metrics[0],
    factors: factorsOf(points),
    replications: points.map((point) => point.replications),
    detailed: detailedPoints(points),
    pilots: packPilots(results),
  };
}

function warningSection(points: readonly Point[]): string {
  const items = warningNotes(points).map(
    ({ code, text }) => `<li><b>${escaped(code)}</b> ${escaped(text)}</li>`,
  );
  return items.length === 0 ? "" : section("Warnings", `<ul>${items.join("\n")}</ul>`, "warnings");
}

function pointSection(point: Point, confidence: number): string {
  const chart = precisionChart(point, confidence);
  const values = table(metricColumns(point, `${percent(confidence)} interval`));
  return section("Metrics", values + (chart ? fixedChart(chart) : ""), "metrics");
}

/** Sections with an id and nothing in them are filled by the page's script. */
function* body(results: Results, overview: Overview): Generator<string> {
  const { points, settings } = results;
  const { metrics, detailed, pilots } = overview;
  const sweep = points.length > 1 && metrics.length > 0;
  const all = points.filter(hasDetail).length;
  const some = paragraphs(
    all > detailed.length
      ? [`The page holds ${detailed.length} of the ${grouped(all)} points; results.json has them all.`]
      : [],
  );

  yield warningSection(points);
  if (metrics.length === 0) yield section("Metrics", paragraphs(["No replication has finished yet."]));
  if (detailed.some((i) => points[i].windows?.length)) yield section("Over time", some, "windows");
  if (sweep) yield section("Across the sweep", "", "sweep");
  else if (metrics.length > 0) yield pointSection(points[0], settings.confidence);
  if (detailed.some((i) => points[i].distributions)) yield section("Distributions", some, "distributions");
  if (sweep) yield section("Values", "", "values");
  if (pilots.length > 0) yield section("Warm-up", "", "pilots");
  yield reproduceSection(results);

  yield dataBlock(overview, "overview");
  if (sweep) for (const name of metrics) yield dataBlock(packMetric(points, name), `metric-${name}`);
  for (const i of detailed) yield dataBlock(packDetail(points[i]), `detail-${i}`);
}

/** What all points have in common, which no axis or legend would show. */
function commonLabel([first, ...others]: readonly Point[]): string {
  const same = ([path, value]: [string, unknown]): boolean => {
    const text = JSON.stringify(value);
    return others.every(
      ({ parameters }) => parameters[path] === value || JSON.stringify(parameters[path]) === text,
    );
  };
  const parameters = Object.fromEntries(Object.entries(first.parameters).filter(same));
  return shortLabel({
    name: others.every(({ name }) => name === first.name) ? first.name : undefined,
    parameters,
  });
}

/** report.html, piece by piece. */
export function reportPage(results: Results): Promise<Iterable<string>> {
  const lines = [commonLabel(results.points), ...summaryLines(results)].filter(Boolean);
  const heading = { title: results.model.name || "orbitq report", lines, version: results.version };
  return pageAround(heading, body(results, overviewOf(results)));
}
