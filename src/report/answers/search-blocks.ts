import type { SearchResults } from "../../results/answers.js";
import { type MetricChoice, narrowed } from "../narrow.js";
import { metricNames } from "../points.js";
import type { Block, Style } from "../text/blocks.js";
import { metricBlocks } from "../text/metric-table.js";
import { requiredMetrics } from "./kinds.js";
import {
  answerLine,
  decisivePoints,
  methodLines,
  questionLine,
  rowOf,
  searchColumns,
} from "./search-words.js";

export function* searchBlocks(all: SearchResults, choice: MetricChoice, { width }: Style): Generator<Block> {
  const metrics = choice === "all" ? metricNames(all.points) : (choice ?? requiredMetrics(all));
  const results = narrowed(all, metrics);
  const { name, timeUnit } = results.model;
  const points = decisivePoints(results);
  yield { lines: [...(name ? [name] : []), questionLine(results), ...methodLines(results)] };
  yield* metricBlocks(points.map(rowOf), searchColumns(results, points), { metrics, timeUnit }, width);
  yield { lines: [answerLine(results)] };
}
