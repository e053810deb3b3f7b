import { sumOf } from "../../base/sums.js";
import { counted, grouped } from "../../base/words.js";
import type { StaffResults } from "../../results/answers.js";
import { percent } from "../digits.js";
import { answerBox, escaped, fixedChart, paragraphs, preformatted, section, table } from "../page/html.js";
import { modelOpening } from "../page/model-opening.js";
import { reproduceSection } from "../page/reproduce.js";
import { pageAround } from "../page/shell.js";
import { warningSection } from "../page/warning-section.js";
import { bearing } from "./bearing.js";
import { requiredMetrics } from "./kinds.js";
import { deliveryChart, demandChart, staffChart } from "./plan-charts.js";
import {
  goalLine,
  marginLines,
  missesText,
  modelLine,
  planColumns,
  planLabels,
  runLines,
  serverTime,
  verdictLine,
} from "./plan-words.js";

type Tile = [label: string, value: string, note: string];

function tiles(results: StaffResults): string {
  const { counts } = results.servers;
  const { erlang, rostered, shrinkage = 0, arrivals } = results.plan;
  const most = Math.max(...counts);
  const customers = counted(sumOf(arrivals), "new customer");
  const all: Tile[] = [
    ["Server time", serverTime(results, counts), `for ${customers}`],
    ["Most servers", grouped(most), `first from ${planLabels(results)[counts.indexOf(most)]}`],
    [`${erlang.formula} alone`, serverTime(results, erlang.counts), `and ${missesText(results)}`],
  ];
  if (rostered)
    all.splice(1, 0, ["Rostered", serverTime(results, rostered), `with ${percent(shrinkage)} shrinkage`]);
  const html = all.map(
    ([label, value, note]) =>
      `<div>${escaped(label)}<strong>${escaped(value)}</strong><small>${escaped(note)}</small></div>`,
  );
  return `<div class="tiles">${html.join("")}</div>\n`;
}

export function planPage(results: StaffResults): Promise<Iterable<string>> {
  const { model, version } = results;
  const metrics = requiredMetrics(results);
  const charts = [
    demandChart(results),
    staffChart(results),
    ...metrics.map((metric) => deliveryChart(results, metric)),
  ];
  const body = [
    answerBox(goalLine(results), verdictLine(results)),
    tiles(results),
    warningSection(bearing(results, metrics).points),
    section("Over time", charts.map(fixedChart).join("")),
    section("The plan", table(planColumns(results, metrics, true)) + paragraphs(marginLines(results))),
    section("For a model", preformatted(modelLine(results))),
    section("How it was found", `<div class="facts">${paragraphs(runLines(results))}</div>`),
    reproduceSection({ ...results, model: { ...model, servers: undefined } }),
  ];
  const title = model.name || "orbitq plan";
  return pageAround({ title, opening: modelOpening(results), lines: [], version }, body);
}
