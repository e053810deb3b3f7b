import { convertTime } from "../../base/units.js";
import type { StaffResults } from "../../results/answers.js";
import { clockFor } from "../clock.js";
import { significant } from "../digits.js";
import type { MetricChoice } from "../narrow.js";
import { metricNames, windowsOf } from "../points.js";
import { requiredMetrics } from "./kinds.js";

type Cell = string | number | null | undefined;

/** Times from the model's start, as a model reads them: a clock's within a day from midnight, else with their unit. */
function timeWriter({
  model: { timeUnit },
  settings: { horizon = 0 },
  servers,
  plan,
}: StaffResults): (time: number) => string {
  const { form, text } = clockFor(servers.step, horizon, timeUnit);
  const isClock = form && !plan.start && timeUnit && convertTime(horizon, timeUnit, "d") <= 1;
  return isClock ? text : (time) => `${significant(time, 15)}${timeUnit ?? ""}`;
}

/** A row for each window, closed ones too. A model can name the file as its `servers`. */
export function* planCsvLines(results: StaffResults, choice: MetricChoice): Generator<string> {
  const { plan, servers, points, model, settings } = results;
  const windows = windowsOf(points[0]);
  const required = requiredMetrics(results);
  const metrics = choice === "all" ? metricNames(windows) : (choice ?? required);
  const time = timeWriter(results);
  const clock = clockFor(servers.step, settings.horizon ?? 0, model.timeUnit, plan.start);
  const all: [head: string, cells: Cell[] | undefined][] = [
    ["start", windows.map(({ start }) => time(start))],
    // With a word, or a model that names the file would take these for its times.
    ["label", plan.start ? windows.map(({ start }) => `from ${clock.text(start)}`) : undefined],
    ["servers", servers.counts],
    ["rostered", plan.rostered],
    ["arrivals", plan.arrivals.map((count) => significant(count, 10))],
    ["load", plan.load.map((load) => significant(load, 10))],
    ["verdict", plan.verdicts],
    ...metrics.flatMap((metric): [string, Cell[]][] => [
      [metric, windows.map((window) => window.metrics[metric]?.mean)],
      [`${metric}Low`, windows.map((window) => window.metrics[metric]?.low)],
      [`${metric}High`, windows.map((window) => window.metrics[metric]?.high)],
    ]),
    ["erlangCount", plan.erlang.counts],
    ...required.map((metric): [string, Cell[]] => [
      `${metric}WithErlang`,
      plan.erlang.metrics.map((own) => own[metric]?.mean),
    ]),
  ];
  const columns = all.filter(([, cells]) => cells);
  yield `${columns.map(([head]) => head).join(",")}\n`;
  for (const window of windows.keys())
    yield `${columns.map(([, cells]) => cells?.[window] ?? "").join(",")}\n`;
}
