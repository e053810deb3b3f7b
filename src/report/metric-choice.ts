// Which metrics a report shows when it is not told.
import { entryOf, quantileOf } from "../model/metric-entry.js";
import { possibilitiesOf } from "../model/possibilities.js";
import { modelsOf } from "./models.js";
import { type AnyPoint, type AnyResults, isSimulated, metricNames } from "./points.js";
import { stormOf } from "./storm/storm.js";

/** The metrics that the model does not rule out. Where the numbers say more than the model, they decide. */
export function relevantMetrics(results: AnyResults): string[] {
  const points: readonly AnyPoint[] = results.points;
  const possibilities = modelsOf(results).map(possibilitiesOf);
  return metricNames(points).filter((name) => {
    const { needs, range } = entryOf(name);
    if (!needs || possibilities.length === 0) return true;
    if (possibilities.some((possible) => possible[needs] !== false)) return true;
    return points.some(({ metrics: { [name]: value } }) =>
      value ? ("mean" in value ? value.high : value.exact) !== range[0] : false,
    );
  });
}

/** The metrics that the options of a run single out. */
function askedFor(results: AnyResults): string[] {
  if (!isSimulated(results)) return [];
  return [
    ...results.points.flatMap(({ splitting }) => splitting?.metric ?? []),
    ...results.settings.precision.map(({ metric }) => metric),
  ];
}

/** The `count` metrics that matter most for this model, all that the run asked for, and its quantiles. A storm has its own. */
export function leadingMetrics(results: AnyResults, count: number): string[] {
  const points: readonly AnyPoint[] = results.points;
  const relevant = relevantMetrics(results).filter((name) => points.some(({ metrics }) => metrics[name]));
  const rank = (name: string): number => entryOf(name).lead ?? Infinity;
  const moves = (name: string): boolean =>
    points.some(({ metrics: { [name]: value } }) => value && ("mean" in value ? value.mean : value.exact));
  const ranked = relevant.filter((name) => rank(name) < Infinity).sort((a, b) => rank(a) - rank(b));
  const asked = new Set(askedFor(results).filter((name) => relevant.includes(name)));
  const storm = stormOf(results);
  if (storm) {
    const latencies = relevant.filter((name) => name.startsWith("sojournTimeP"));
    return [...new Set([...storm.course, ...latencies, ...storm.recovery, ...asked])];
  }
  // A metric that is 0 at every point makes a poor first chart.
  const leading = [...new Set([...asked, ...ranked.filter(moves), ...ranked])];
  const quantiles = relevant.filter((name) => quantileOf(name));
  return [...new Set([...leading.slice(0, Math.max(count, asked.size)), ...quantiles])];
}
