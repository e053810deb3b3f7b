import { printable } from "../../base/printable.js";
import type { Estimate, Point } from "../../results/results.js";
import { isPlan } from "../answers/kinds.js";
import { planCsvLines } from "../answers/plan-csv.js";
import { unitOf } from "../labels.js";
import type { MetricChoice } from "../narrow.js";
import {
  type AnyPoint,
  type AnyResults,
  type AnyValue,
  codesFor,
  isSimulated,
  type Measured,
  metricNames,
  parameterPaths,
  windowsOf,
} from "../points.js";

/** A spreadsheet runs a cell that starts like this. Where it splits at semicolons, a cell starts after each. */
const FORMULA = /(^|;)(?=[\s"]*[=+\-@])/g;

function textCell(text: string): string {
  const inert = printable(text).replace(FORMULA, "$1'");
  return /[",;]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function numberCell(value: number | null | undefined): string {
  return Number.isFinite(value) ? `${value}` : "";
}

function parameterCell(value: unknown): string {
  if (value === undefined || typeof value === "number") return numberCell(value);
  return textCell(typeof value === "string" ? value : JSON.stringify(value));
}

function estimateCells(value: Partial<Estimate> | null | undefined): string {
  return value ? `${numberCell(value.mean)},${numberCell(value.low)},${numberCell(value.high)}` : ",,";
}

interface Extra {
  head: string;
  cell(metric: string, value: AnyValue | null | undefined, row: Measured): string;
}

/** Columns that only some results have. They come last, so that the others keep their places. */
function extraColumns({ model, points }: AnyResults): Extra[] {
  const extras: Extra[] = [
    { head: "unit", cell: (metric) => unitOf(metric, model.timeUnit) },
    { head: "gain", cell: (_, value) => numberCell(value && "gain" in value ? value.gain : undefined) },
    { head: "unfinished", cell: (_, __, row) => numberCell(row.unfinished) },
    {
      head: "upperBound",
      cell: (_, value) => (value && "upperBound" in value && value.upperBound ? "true" : ""),
    },
    { head: "verdict", cell: (_, __, row) => ("verdict" in row ? String(row.verdict) : "") },
  ];
  const fills = ({ cell }: Extra, point: AnyPoint): boolean => {
    const { metrics }: Measured = point;
    for (const name in metrics) if (cell(name, metrics[name], point)) return true;
    return false;
  };
  return extras.filter((extra) => points.some((point) => fills(extra, point)));
}

/** Tidy CSV: a row for each point and metric, and for each window of a run with a horizon. */
export function* csvLines(results: AnyResults, choice?: MetricChoice): Generator<string> {
  if (isPlan(results)) return yield* planCsvLines(results, choice);
  const points: readonly AnyPoint[] = results.points;
  const paths = parameterPaths(points);
  const metrics = choice === undefined || choice === "all" ? metricNames(points) : choice;
  const extras = extraColumns(results);
  const simulated = isSimulated(results);
  const named = points.some(({ name }) => name !== undefined);
  const windowed = simulated && results.points.some(({ windows }) => windows);
  const compared = simulated && results.points.some(({ differences }) => differences);

  const head = [
    "point",
    named && "scenario",
    ...paths.map(textCell),
    windowed && "windowStart,windowEnd",
    "metric",
    simulated && "mean,low,high",
    "exact",
    compared && "difference,differenceLow,differenceHigh",
    simulated && "replications",
    "warnings",
    ...extras.map((extra) => extra.head),
  ];
  yield `${head.filter(Boolean).join(",")}\n`;

  function rows(lead: string, measured: Measured, point: AnyPoint): string {
    const count = simulated ? `${(point as Point).replications},` : "";
    const warnings = measured.warnings?.filter(({ of }) => of !== "windows");
    let text = "";
    for (const metric of metrics) {
      const value = measured.metrics[metric];
      const estimate = simulated ? `${estimateCells(value)},` : "";
      const difference = compared ? `${estimateCells(measured.differences?.[metric])},` : "";
      const codes = codesFor(warnings, metric).join(" ");
      const rest = extras.map(({ cell }) => `,${cell(metric, value, measured)}`).join("");
      text += `${lead},${metric},${estimate}${numberCell(value?.exact)},${difference}${count}${codes}${rest}\n`;
    }
    return text;
  }

  for (const [index, point] of points.entries()) {
    const name = named ? [textCell(point.name ?? "")] : [];
    const lead = [index + 1, ...name, ...paths.map((path) => parameterCell(point.parameters[path]))].join(
      ",",
    );
    yield rows(windowed ? `${lead},,` : lead, point, point);
    for (const window of windowsOf(point)) yield rows(`${lead},${window.start},${window.end}`, window, point);
  }
}
