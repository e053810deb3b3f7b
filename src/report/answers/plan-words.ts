// What a plan says, in the table and on the page.
import { convertTime } from "../../base/units.js";
import { counted, grouped } from "../../base/words.js";
import { entryOf } from "../../model/metric-entry.js";
import type { StaffResults } from "../../results/answers.js";
import { findingOf } from "../../search/finding.js";
import { durationText, windowLabels } from "../clock.js";
import { percent, significant } from "../digits.js";
import { unitOf, withUnit } from "../labels.js";
import { type Measured, windowsOf } from "../points.js";
import { meanText, readingOf, valueLine } from "../reading.js";
import { summaryLines } from "../summary.js";
import type { Column } from "../text/columns.js";
import { NONE } from "../text/metric-table.js";
import { requirementsText } from "./requirements.js";

export const openWindows = ({ servers: { counts } }: StaffResults): number[] =>
  [...counts.keys()].filter((window) => counts[window] > 0);

/** "7:00 to 7:30", for each window. */
export function planLabels({ points, model, plan }: StaffResults): string[] {
  const bounds = windowsOf(points[0]).map(({ start, end }): [number, number] => [start, end]);
  return windowLabels(bounds, model.timeUnit, plan.start);
}

/** The time that a schedule takes of its servers in all: in hours, where the unit is known. */
export function serverTime({ points, model: { timeUnit } }: StaffResults, counts: number[]): string {
  const time = windowsOf(points[0]).reduce((sum, { start, end }, i) => sum + (end - start) * counts[i], 0);
  return timeUnit ? `${significant(convertTime(time, timeUnit, "h"))} h` : significant(time);
}

/** How many open windows surely miss a requirement under the formula's schedule. */
function erlangMisses(results: StaffResults): number {
  const { requirements, erlang } = results.plan;
  const misses = (window: number): boolean =>
    requirements.some((each) => findingOf(each, erlang.metrics[window][each.metric]).verdict === "fails");
  return openWindows(results).filter(misses).length;
}

export function missesText(results: StaffResults): string {
  const misses = erlangMisses(results);
  return misses > 0 ? `misses in ${counted(misses, "window")}` : "is not seen to miss";
}

export function goalLine({ plan, model: { timeUnit }, settings, servers }: StaffResults): string {
  const { answerWithin } = settings;
  const seconds = timeUnit && answerWithin && convertTime(answerWithin, timeUnit, "s");
  const time = seconds ? durationText(seconds, "s") : answerWithin;
  const isLevel = plan.requirements.some(({ metric }) => metric.startsWith("serviceLevel"));
  return `Servers for each ${timeUnit ? "" : "window of "}${durationText(servers.step, timeUnit)}, with ${requirementsText(plan.requirements, timeUnit)}${isLevel ? ` (answered within ${time})` : ""}`;
}

export function verdictLine(results: StaffResults): string {
  const { plan, settings, servers } = results;
  if (!plan.confirmed) return "Not confirmed: see the warnings.";
  return `Met in every ${servers.counts.includes(0) ? "open " : ""}window, with ${percent(settings.confidence)} confidence.`;
}

/** Empty unless chance, and not the demand, keeps some servers in the plan. */
export function marginLines({ plan }: StaffResults): string[] {
  const count = plan.marginal.filter(Boolean).length;
  return count > 0
    ? [`${counted(count, "window")} might spare a server, which a higher --max-replications could show.`]
    : [];
}

export function runLines(results: StaffResults): string[] {
  const { plan, settings, servers } = results;
  const closed = servers.counts.length - openWindows(results).length;
  const [size, ...rest] = summaryLines(
    { ...results, settings: { ...settings, seed: plan.seed } },
    plan.requirements[0].metric,
  );
  return [
    `Chosen with seed ${settings.seed}, and checked by ${size}`,
    ...rest,
    ...(closed > 0
      ? [`Closed, as nobody new arrives: ${counted(closed, "window")}, with no servers and no requirement`]
      : []),
  ];
}

/** The schedule as a model file takes it. */
export function modelLine({ servers: { step, counts }, model: { timeUnit } }: StaffResults): string {
  const rounded = durationText(step, timeUnit).replace(" ", "");
  return `servers: { step: ${rounded}, counts: [${counts.join(", ")}] }`;
}

/** A row for each open window. On a page the intervals go under the means. */
export function planColumns(results: StaffResults, metrics: readonly string[], stacked: boolean): Column[] {
  const { plan, servers, points, model } = results;
  const { erlang, rostered, verdicts } = plan;
  const [open, labels, windows] = [openWindows(results), planLabels(results), windowsOf(points[0])];
  const column = (head: string, cell: (window: number) => string): Column => ({
    head,
    cells: open.map(cell),
  });
  const numbers = (head: string, values: number[] | undefined, text = grouped): Column => ({
    ...column(head, (window) => (values ? text(values[window]) : "")),
    right: true,
  });
  const values = (metric: string, rows: readonly Measured[], prefix = ""): Column => {
    const text = (window: number): ReturnType<typeof meanText> => meanText(readingOf(rows[window], metric));
    const head = withUnit(
      prefix + (stacked ? entryOf(metric).label.toLowerCase() : metric),
      unitOf(metric, model.timeUnit),
    );
    const cell = (window: number): string =>
      (stacked || prefix ? text(window)?.mean : valueLine(readingOf(rows[window], metric))) || NONE;
    const notes = stacked ? open.map((window) => text(window)?.interval ?? "") : undefined;
    return { ...column(head, cell), numeric: true, notes };
  };
  const delivered = erlang.metrics.map((own) => ({ metrics: own }));
  return [
    column("window", (window) => labels[window]),
    numbers("arrivals", plan.arrivals, (count) => count.toFixed(1)),
    numbers("servers", servers.counts),
    numbers("rostered", rostered),
    ...metrics.filter((metric) => metric in windows[0].metrics).map((metric) => values(metric, windows)),
    column("verdict", (window) => (plan.confirmed ? "" : verdicts[window])),
    numbers(erlang.formula, erlang.counts),
    ...metrics
      .filter((metric) => metric in erlang.metrics[0])
      .map((metric) => values(metric, delivered, "its ")),
  ];
}
