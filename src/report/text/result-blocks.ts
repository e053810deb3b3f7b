// What a table says, whichever format sets it.
import { entryOf } from "../../model/metric-entry.js";
import { isPlan, isSearch } from "../answers/kinds.js";
import { planBlocks } from "../answers/plan-blocks.js";
import { searchBlocks } from "../answers/search-blocks.js";
import { windowLabels } from "../clock.js";
import { percent } from "../digits.js";
import { leadingMetrics, relevantMetrics } from "../metric-choice.js";
import { type MetricChoice, narrowed } from "../narrow.js";
import {
  type AnyPoint,
  type AnyResults,
  isSimulated,
  metricNames,
  shortLabel,
  windowsOf,
} from "../points.js";
import { spread } from "../spread.js";
import { shortTableMetrics, stormMoreLine } from "../storm/short-table.js";
import { stormOf } from "../storm/storm.js";
import { stormBlocks } from "../storm/storm-blocks.js";
import { summaryLines } from "../summary.js";
import type { Block, Style } from "./blocks.js";
import { widthOf } from "./columns.js";
import { distributionBlocks } from "./distribution-table.js";
import { anyMarked, lineLength, metricBlocks, metricColumns, type Shown } from "./metric-table.js";
import { factColumns, keyColumns } from "./point-columns.js";

/** The most points whose distributions and windows are printed. */
const DETAILED = 12;
/** A table with a line for each point or window has the most leading metrics that fit a line, within these limits. */
const LEADING = { most: 4, least: 2, line: 110 };

function fittingMetrics(results: AnyResults): string[] {
  const points = spread<AnyPoint>(results.points, 200);
  const rows = points.length > 1 ? points : spread(windowsOf(points[0]), 200);
  const keys = keyColumns({ ...results, points } as AnyResults).short.reduce(
    (sum, key) => sum + widthOf(key),
    0,
  );
  const paired = points.some((point) => "differences" in point);
  for (let count = LEADING.most; ; count--) {
    const shown = { metrics: leadingMetrics(results, count), timeUnit: results.model.timeUnit };
    if (count === LEADING.least || keys + lineLength(rows, shown, paired) <= LEADING.line)
      return shown.metrics;
  }
}

function* detailBlocks(point: AnyPoint, shown: Shown, style: Style): Generator<Block> {
  yield* distributionBlocks(point, style.bars);
  const windows = windowsOf(point);
  // A lone window repeats the whole run.
  if (windows.length < 2) return;
  const cells = windowLabels(
    windows.map(({ start, end }) => [start, end]),
    shown.timeUnit,
  );
  const metrics = shown.metrics.filter((name) => name in windows[0].metrics);
  if (metrics.length > 0)
    yield* metricBlocks(windows, { keys: [{ head: "window", cells }] }, { ...shown, metrics }, style.width);
}

function* sweepBlocks(results: AnyResults, shown: Shown, style: Style, technical: boolean): Generator<Block> {
  const points: readonly AnyPoint[] = results.points;
  const baseline = isSimulated(results) ? results.settings.baseline : undefined;
  const { all, short } = keyColumns(results);
  // A table to paste is one table, and so holds the scenarios' values too.
  const keys = style.width === Infinity ? all : short;
  if (all.length > keys.length) yield { columns: all };
  yield* metricBlocks(
    points,
    { keys, facts: factColumns(narrowed(results, shown.metrics), technical), baseline },
    shown,
    style.width,
  );

  const detailed = (point: AnyPoint): boolean => Boolean(point.distributions) || windowsOf(point).length > 1;
  if (points.length > DETAILED) {
    if (points.some(detailed))
      yield {
        lines: [`The distributions and windows of more than ${DETAILED} points are left to --format json.`],
      };
    return;
  }
  for (const [i, point] of points.entries()) {
    if (!detailed(point)) continue;
    yield { lines: [`Point ${i + 1}: ${shortLabel(point)}`] };
    yield* detailBlocks(point, shown, style);
  }
}

function headingLines(results: AnyResults, inColumns: readonly string[], leading?: string): string[] {
  const points: readonly AnyPoint[] = results.points;
  const single = points.length === 1;
  const baseline = isSimulated(results) ? results.settings.baseline : undefined;
  return [
    results.model.name,
    single && shortLabel(points[0]),
    ...summaryLines(results, leading),
    !single &&
      baseline !== undefined &&
      `Differences are paired, from point ${baseline + 1}: ${shortLabel(points[baseline])}`,
    anyMarked(single ? windowsOf(points[0]) : points, inColumns) && "! marks a value with a warning",
  ].filter((line): line is string => Boolean(line));
}

function pointBlock(results: AnyResults, shown: Shown, style: Style): Block {
  const interval = isSimulated(results) ? `${percent(results.settings.confidence)} interval` : undefined;
  const meaning = { head: "meaning", cells: shown.metrics.map((name) => entryOf(name).meaning) };
  return {
    columns: [...metricColumns(results.points[0], shown, interval), ...(style.explains ? [meaning] : [])],
  };
}

/** How to see the metrics that a line for each point or window leaves out, if it leaves out any. */
function moreLine(results: AnyResults, shown: readonly string[]): string | false {
  const all = new Set([...leadingMetrics(results, Infinity), ...relevantMetrics(results)]);
  const rest = [...all].filter((name) => !shown.includes(name));
  const sweep = results.points.length > 1;
  if (rest.length === 0 || (!sweep && windowsOf(results.points[0]).length < 2)) return false;
  return `For more metrics${sweep ? "" : " by window"}, add --metrics all, or name them, as in --metrics ${rest.slice(0, 2)}`;
}

export function* resultBlocks(results: AnyResults, choice: MetricChoice, style: Style): Generator<Block> {
  if (isPlan(results)) return yield* planBlocks(results, choice);
  if (isSearch(results)) return yield* searchBlocks(results, choice, style);
  const { timeUnit } = results.model;
  const chosen = choice === "all" ? metricNames(results.points) : choice;
  const leading = fittingMetrics(results);
  const inColumns = chosen ?? leading;
  const short = style.bars && !chosen ? shortTableMetrics(results) : undefined;
  const storm = short && stormOf(results);
  const inRows = results.points.length === 1 ? (chosen ?? short ?? relevantMetrics(results)) : [];
  yield { lines: headingLines(results, storm && results.points.length > 1 ? short : inColumns, leading[0]) };
  if (results.points.length === 1) {
    yield pointBlock(results, { metrics: inRows, timeUnit }, style);
    yield* detailBlocks(results.points[0], { metrics: inColumns, timeUnit }, style);
  } else if (storm && isSimulated(results)) yield* stormBlocks(results, storm, short);
  else yield* sweepBlocks(results, { metrics: inColumns, timeUnit }, style, choice === "all");
  const notes = [
    inRows.some((name) => entryOf(name).paper) && "In brackets: Florea and Nănău's names.",
    style.explains && !chosen && (storm ? stormMoreLine(results) : moreLine(results, leading)),
  ];
  yield { lines: notes.filter((note) => note !== false) };
}
