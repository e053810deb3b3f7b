// What a terminal shows of a storm when no metrics are named.
import { quantileOf } from "../../model/metric-entry.js";
import { contextOf } from "../charts/context.js";
import { type Factor, mapFactors } from "../charts/grid.js";
import { leadingMetrics, relevantMetrics } from "../metric-choice.js";
import { type AnyResults, isSimulated } from "../points.js";
import { stormOf } from "./storm.js";

/** What a lone storm's table adds to its leading metrics. */
const HARM = ["lossProbability", "timeoutProbability", "wastedFraction"];
/** The most columns of a map. */
const COLUMNS = 15;

/** The columns and rows of a map of recovery, if they are all that the sweep varies, and it asks for nothing else. */
export function planeOf(results: AnyResults): Factor[] | undefined {
  if (!isSimulated(results) || results.settings.recoveryFrom === undefined) return undefined;
  const context = contextOf(results);
  const plane =
    context.factors.length === 2 && results.settings.baseline === undefined && mapFactors(context);
  return plane && plane[0].labels.length <= COLUMNS ? plane : undefined;
}

/** Undefined for a run that is no storm, or has distributions to show. */
export function shortTableMetrics(results: AnyResults): string[] | undefined {
  if (!isSimulated(results) || results.settings.distributions || !stormOf(results)) return undefined;
  if (planeOf(results)) return ["recoveryProbability"];
  const further = relevantMetrics(results).filter((name) => HARM.includes(name) || quantileOf(name));
  return [...new Set([...leadingMetrics(results, 0), ...(results.points.length === 1 ? further : [])])];
}

/** How to see what the short table leaves out. */
export function stormMoreLine(results: AnyResults): string {
  if (planeOf(results)) return "For intervals and times, add --metrics recoveryProbability,recoveryTime";
  const what = results.points.length > 1 ? "more metrics, and each window's numbers" : "more metrics";
  return `For ${what}, add --metrics all, or name them, as in --metrics throughput,systemSize`;
}
