import { roundedTo } from "../base/rounding.js";
import { counted, grouped } from "../base/words.js";
import type { ExactResults, Point, Results } from "../results/results.js";
import { durationText } from "./clock.js";
import { percent, roughPercent, significant } from "./digits.js";
import { type AnyResults, isSimulated } from "./points.js";

/** "32", or "8 to 120" where the values differ. */
function span(values: number[], text = grouped): string {
  const least = text(values.reduce((a, b) => Math.min(a, b)));
  const most = text(values.reduce((a, b) => Math.max(a, b)));
  return least === most ? least : `${least} to ${most}`;
}

function rate(perSecond: number): string {
  if (perSecond >= 1e6) return `${significant(perSecond / 1e6, 3)} million`;
  return perSecond >= 1000 ? grouped(roundedTo(perSecond, 3)) : significant(perSecond, 3);
}

function sizeLine({ settings, model, points }: Results, begun: Point[]): string {
  const counts = span(points.map((point) => point.replications));
  const replications = `${counts} replication${counts === "1" ? "" : "s"}`;
  const size =
    settings.horizon === undefined
      ? `${replications} × ${counted(settings.arrivals, "arrival")}`
      : `${replications} from empty ${model.timeUnit ? "for" : "to time"} ${durationText(settings.horizon, model.timeUnit)}`;
  const facts = [points.length > 1 ? `${grouped(points.length)} points × ${size}` : size];
  if (begun.length > 0 && settings.horizon === undefined) {
    const cut = span(begun.map((point) => point.warmup));
    facts.push(`warm-up ${cut}${settings.warmup === "auto" ? " (auto)" : ""}`);
  }
  return [...facts, `seed ${settings.seed}`].join(", ");
}

function methodLine({ settings }: Results, begun: Point[]): string {
  const batched = begun.length > 0 && begun.every((point) => point.replications === 1);
  const source = batched && settings.horizon === undefined ? " from batch means" : "";
  const method = [`${percent(settings.confidence)} intervals${source}`];
  if (begun.length > 0)
    method.push(`engine ${[...new Set(begun.map((point) => point.engine))].join(" and ")}`);
  if (settings.generator !== "xoshiro256") method.push(`generator ${settings.generator}`);
  return method.join(", ");
}

/** Past a million a gain only says that the controls left no variance to speak of. */
function gainText(gain: number): string {
  if (gain >= 1e6) return "over a million";
  return gain >= 100 ? grouped(roundedTo(gain, 2)) : significant(gain, 2);
}

const WORTH_TELLING = 1.05;

/** The gain for the `leading` metric, or else for the first that has one. */
function controlsLine(points: Point[], leading?: string): string | undefined {
  for (const metric of [leading ?? "", ...Object.keys(points[0].metrics)]) {
    if (!points.some(({ metrics }) => (metrics[metric]?.gain ?? 0) >= WORTH_TELLING)) continue;
    const gains = points.flatMap(({ metrics }) => metrics[metric]?.gain ?? []);
    const where = gains.length < points.length ? ` at ${counted(gains.length, "point")}` : "";
    return `Control variates divide the variance of ${metric} by ${span(gains, gainText)}${where}`;
  }
  return undefined;
}

function splittingLine(points: Point[]): string | undefined {
  const split = points.flatMap(({ splitting }) => splitting ?? []);
  if (split.length === 0) return undefined;
  const levels = span(split.map((each) => each.levels));
  return `${split[0].metric} is estimated by splitting, over ${levels} level${levels === "1" ? "" : "s"}`;
}

function unfinishedLine(points: Point[]): string | undefined {
  const shares = points.flatMap(({ unfinished }) => unfinished ?? []);
  return shares.length > 0
    ? `${span(shares, roughPercent)} of customers were unfinished at the end`
    : undefined;
}

function speedLine({ timing }: Results): string | undefined {
  if (!timing || timing.customers <= 0 || timing.seconds <= 0) return undefined;
  const { customers, seconds, workers } = timing;
  return `${counted(customers, "customer")} in ${significant(seconds, 3)} s on ${counted(workers, "worker")}: ${rate(customers / seconds)} a second`;
}

function exactLines({ points }: ExactResults): string[] {
  const methods = [...new Set(points.flatMap(({ method }) => method ?? []))].join("; ");
  const where = points.length > 1 ? ` at ${counted(points.length, "point")}` : "";
  const lines = [methods ? `Exact values${where}: ${methods}` : "No exact values"];
  const cuts = points.flatMap(({ truncation }) => truncation ?? []);
  if (cuts.length === 0) return lines;
  // The cut may be in the orbit or in the buffer.
  const mass = significant(
    cuts.reduce((most, cut) => Math.max(most, cut.mass), 0),
    2,
  );
  const levels = span(cuts.map(({ level }) => level));
  return [
    ...lines,
    `Chain cut off at ${levels} waiting, a level with probability ${cuts.length > 1 ? "at most " : ""}${mass}`,
  ];
}

/** How the results were found, as the table and the page say it. */
export function summaryLines(results: AnyResults, leading?: string): string[] {
  if (!isSimulated(results)) return exactLines(results);
  const { points } = results;
  const begun = points.filter((point) => point.replications > 0);
  return [
    sizeLine(results, begun),
    methodLine(results, begun),
    controlsLine(points, leading),
    splittingLine(points),
    unfinishedLine(points),
    speedLine(results),
  ].filter((line) => line !== undefined);
}
