import { grouped } from "../../base/words.js";
import { isPlan, isSearch } from "../answers/kinds.js";
import { planPage } from "../answers/plan-page.js";
import { searchPage } from "../answers/search-page.js";
import { contextOf } from "../charts/context.js";
import { mapFactors } from "../charts/grid.js";
import { leadingMetrics, relevantMetrics } from "../metric-choice.js";
import { type AnyPoint, type AnyResults, isSimulated, shortLabel, windowsOf } from "../points.js";
import { recoverySection } from "../storm/recovery-section.js";
import { summaryLines } from "../summary.js";
import type { Overview } from "./data.js";
import { dataBlock, paragraphs, section } from "./html.js";
import { metricTiles, pointSection } from "./metric-sections.js";
import { modelOpening } from "./model-opening.js";
import { detailedPoints, hasDetail, pack, packDetail, packMetric, packPilots } from "./pack.js";
import { reproduceSection } from "./reproduce.js";
import { pageAround } from "./shell.js";
import { warningSection } from "./warning-section.js";

/** How many metrics the page opens with. */
const LEADING = { count: 4, withQuantiles: 8 };

function overviewOf(results: AnyResults): Overview {
  const points: readonly AnyPoint[] = results.points;
  const simulated = isSimulated(results) ? results : undefined;
  return {
    ...contextOf(results),
    points: points.length,
    metrics: relevantMetrics(results).filter((name) => points.some((point) => point.metrics[name])),
    leading: leadingMetrics(results, LEADING.count).slice(0, LEADING.withQuantiles),
    replications: simulated?.points.map((point) => point.replications) ?? [],
    unfinished: pack(simulated?.points ?? [], (point) => point.unfinished),
    detailed: detailedPoints(points),
    pilots: simulated ? packPilots(simulated) : [],
  };
}

/** Sections with an id and nothing in them are filled by the page's script. */
function* body(results: AnyResults, overview: Overview): Generator<string> {
  const points: readonly AnyPoint[] = results.points;
  const { metrics, leading, detailed, pilots } = overview;
  const sweep = points.length > 1 && metrics.length > 0;
  const single = points.length === 1 && metrics.length > 0;
  const all = points.filter(hasDetail).length;
  const some = paragraphs(
    all > detailed.length
      ? [`The page holds ${detailed.length} of the ${grouped(all)} points; results.json has them all.`]
      : [],
  );
  const nothing = isSimulated(results) ? "No replication has finished yet." : "There is no steady state.";
  const timed = metrics.length > 0 && detailed.some((i) => windowsOf(points[i]).length > 1);
  const overTime = (inner = ""): string => (timed ? section("Over time", some + inner, "windows") : inner);

  if (overview.storm && isSimulated(results)) {
    // A map is the answer, and leads. Other figures of recovery follow the charts that explain them.
    const recovery = recoverySection(results, overview);
    yield* [mapFactors(overview) ? recovery + overTime() : overTime(recovery), warningSection(points)];
  } else yield* [single ? metricTiles(points[0], leading, overview) : "", warningSection(points), overTime()];
  if (metrics.length === 0) yield section("Metrics", paragraphs([nothing]));
  if (sweep) yield section("Across the sweep", "", "sweep");
  if (single) yield pointSection(points[0], relevantMetrics(results), overview);
  if (detailed.some((i) => points[i].distributions)) yield section("Distributions", some, "distributions");
  if (sweep) yield section("Values", "", "values");
  if (pilots.length > 0) yield section("Warm-up", "", "pilots");
  yield reproduceSection(results);

  yield dataBlock(overview, "overview");
  if (sweep) for (const name of metrics) yield dataBlock(packMetric(points, name), `metric-${name}`);
  for (const i of detailed) yield dataBlock(packDetail(results, points[i], metrics), `detail-${i}`);
}

/** What all points have in common, which no axis or legend would show. */
function commonLabel([first, ...others]: readonly AnyPoint[]): string {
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
export function reportPage(results: AnyResults): Promise<Iterable<string>> {
  if (isPlan(results)) return planPage(results);
  if (isSearch(results)) return searchPage(results);
  const overview = overviewOf(results);
  const heading = {
    title: results.model.name || "orbitq report",
    opening: modelOpening(results),
    lines: [commonLabel(results.points), ...summaryLines(results, overview.leading[0])].filter(Boolean),
    version: results.version,
  };
  return pageAround(heading, body(results, overview));
}
