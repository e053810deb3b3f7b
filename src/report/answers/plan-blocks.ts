import type { StaffResults } from "../../results/answers.js";
import type { MetricChoice } from "../narrow.js";
import { metricNames } from "../points.js";
import type { Block } from "../text/blocks.js";
import { requiredMetrics } from "./kinds.js";
import {
  goalLine,
  marginLines,
  missesText,
  modelLine,
  planColumns,
  runLines,
  serverTime,
  verdictLine,
} from "./plan-words.js";

export function* planBlocks(results: StaffResults, choice: MetricChoice): Generator<Block> {
  const { model, plan, servers, points } = results;
  const { erlang, rostered } = plan;
  const metrics = choice === "all" ? metricNames(points) : (choice ?? requiredMetrics(results));
  const roster = rostered ? `, or ${serverTime(results, rostered)} rostered` : "";
  yield { lines: [...(model.name ? [model.name] : []), goalLine(results), ...runLines(results)] };
  yield { columns: planColumns(results, metrics, false) };
  yield {
    lines: [
      verdictLine(results),
      ...marginLines(results),
      `Server time: ${serverTime(results, servers.counts)}${roster}. ${erlang.formula} alone staffs ${serverTime(results, erlang.counts)}, and ${missesText(results)}.`,
    ],
  };
  yield { lines: ["For a model:", modelLine(results)] };
}
