import { printable } from "../../base/printable.js";
import type { Estimate, Point } from "../../results/results.js";
import {
  type AnyPoint,
  type AnyResults,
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

/** Tidy CSV: a row for each point and metric, and for each window of a run with a horizon. */
export function* csvLines(results: AnyResults): Generator<string> {
  const points: readonly AnyPoint[] = results.points;
  const paths = parameterPaths(points);
  const metrics = metricNames(points);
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
  ];
  yield `${head.filter(Boolean).join(",")}\n`;

  function rows(lead: string, measured: Measured, point: AnyPoint): string {
    const count = simulated ? `${(point as Point).replications},` : "";
    let text = "";
    for (const metric of metrics) {
      const value = measured.metrics[metric];
      const estimate = simulated ? `${estimateCells(value)},` : "";
      const difference = compared ? `${estimateCells(measured.differences?.[metric])},` : "";
      const codes = codesFor(measured.warnings, metric).join(" ");
      text += `${lead},${metric},${estimate}${numberCell(value?.exact)},${difference}${count}${codes}\n`;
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
