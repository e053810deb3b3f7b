import { entryOf } from "../../model/metric-entry.js";
import type { SearchPoint, SearchResults } from "../../results/answers.js";
import type { CurveChart } from "../charts/chart.js";
import { metricNote, sampleOf } from "../charts/samples.js";
import { significant } from "../digits.js";
import { metricLabel, parameterLabel, parameterName } from "../labels.js";
import { narrowed } from "../narrow.js";
import { answerBox, fixedChart, section, table } from "../page/html.js";
import { modelOpening } from "../page/model-opening.js";
import { reproduceSection } from "../page/reproduce.js";
import { pageAround } from "../page/shell.js";
import { warningSection } from "../page/warning-section.js";
import { readingOf } from "../reading.js";
import { metricBlocks } from "../text/metric-table.js";
import { bearing } from "./bearing.js";
import { requiredMetrics } from "./kinds.js";
import { levelsOf } from "./requirements.js";
import {
  answerLine,
  methodLines,
  pathUnit,
  questionLine,
  rowOf,
  searchColumns,
  searched,
} from "./search-words.js";

/** The scale is logarithmic if the greatest value is this many times the limit. */
const WIDE = 10;

function chartOf(results: SearchResults, metric: string): CurveChart {
  const { search, best, points, model, settings } = results;
  const { unit, convert } = pathUnit(results);
  const place = (point: Pick<SearchPoint, "parameters">): number => convert(searched(results, point));
  const samples = points.map((point) => {
    const heading = `${significant(place(point), 12)} ${unit}`.trim();
    return sampleOf(readingOf(rowOf(point), metric), 0, place(point), `${heading}: ${point.verdict}`);
  });
  const levels = levelsOf(search.requirements, metric, model.timeUnit);
  const confidence = points.some(({ replications }) => replications) ? settings.confidence : undefined;
  const log = levels[0].y > 0 && samples.some(({ mean }) => (mean ?? 0) > WIDE * levels[0].y);
  // Values that are smaller still would flatten the part of the curve that matters.
  const floor = log ? levels[0].y / WIDE ** 4 : 0;
  const drawn = samples.filter(({ mean }) => mean !== null && mean >= floor);
  const isCut = drawn.length < samples.filter(({ mean }) => mean !== null).length;
  return {
    kind: "curves",
    title: `${entryOf(metric).label} against ${parameterName(search.path)}`,
    notes: [
      metricNote(metric, { confidence }),
      ...(isCut ? ["Values far below the limit are left out."] : []),
    ],
    x: { title: parameterLabel(search.path, { [search.path]: unit }) },
    y: { title: metricLabel(metric, model.timeUnit), log },
    samples: drawn,
    levels,
    marker: best?.decided ? { x: place(best), label: "" } : undefined,
  };
}

export function searchPage(all: SearchResults): Promise<Iterable<string>> {
  const metrics = requiredMetrics(all);
  const results = narrowed(all, metrics);
  const { points, model, version } = results;
  const shown = { metrics, timeUnit: model.timeUnit };
  const tables = [...metricBlocks(points.map(rowOf), searchColumns(results, points), shown, Infinity)];
  const body = [
    answerBox(questionLine(results), answerLine(results)),
    warningSection(bearing(results, metrics).points),
    ...metrics.map((metric) => fixedChart(chartOf(results, metric))),
    section("Values tried", tables.map((block) => ("columns" in block ? table(block.columns) : "")).join("")),
    reproduceSection(results),
  ];
  const title = model.name || "orbitq search";
  return pageAround({ title, opening: modelOpening(results), lines: methodLines(results), version }, body);
}
