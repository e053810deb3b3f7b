import { printable } from "../../base/printable.js";
import { counted, grouped } from "../../base/words.js";
import type { ExactPoint, Point } from "../../results/results.js";
import { percent, significant } from "../digits.js";
import { DISTRIBUTED } from "../levels.js";
import {
  type AnyPoint,
  type AnyResults,
  isSimulated,
  parameterPaths,
  shorten,
  shortLabel,
  valueText,
  windowsOf,
} from "../points.js";
import { summaryLines } from "../summary.js";
import { type Column, columnLines, isFilled } from "./columns.js";
import { distributionLines } from "./distribution-table.js";
import { metricBlocks, metricColumns } from "./metric-table.js";

/** The most points whose distributions and windows are printed. */
const DETAILED = 12;

function methodLines({ method, truncation }: ExactPoint): string[] {
  const lines = [method === undefined ? "No exact values" : `Exact values: ${method}`];
  if (!truncation) return lines;
  return [
    ...lines,
    `Orbit cut off at ${grouped(truncation.level)}, a level with probability ${significant(truncation.mass, 2)}`,
  ];
}

function* detailLines(point: AnyPoint): Generator<string> {
  yield* distributionLines(point);
  const windows = windowsOf(point);
  const cells = windows.map(({ start, end }) => `${significant(start, 10)} to ${significant(end, 10)}`);
  yield* metricBlocks(windows, [{ head: "window", cells }]);
}

/** The columns that tell points apart. Named points are known by their names alone, if those suffice. */
function keyColumns(points: readonly AnyPoint[]): { all: Column[]; short: Column[] } {
  const column = (head: string, cell: (point: AnyPoint, index: number) => string): Column => ({
    head,
    cells: points.map((point, i) => printable(shorten(cell(point, i), 60))),
  });
  const number = { ...column("point", (_, i) => String(i + 1)), right: true };
  const named = points.some(({ name }) => name !== undefined);
  const names = named ? [column("scenario", ({ name }) => name ?? "")] : [];
  const values = parameterPaths(points).map((path) =>
    column(path, ({ parameters }) => (parameters[path] === undefined ? "" : valueText(parameters[path]))),
  );
  const all = [number, ...names, ...values];
  const namesSuffice = named && new Set(names[0].cells).size === points.length;
  return { all, short: namesSuffice ? [number, ...names] : all };
}

/** How each point was run or solved, leaving out what the heading has said of all. */
function factColumns(results: AnyResults): Column[] {
  const points: readonly (Partial<Point> & Pick<ExactPoint, "method" | "truncation">)[] =
    results.points as Point[];
  type Cell = (point: (typeof points)[number]) => string | undefined;
  const column = (head: string, cell: Cell): Column => ({
    head,
    cells: points.map((point) => cell(point) ?? ""),
  });
  const optional = (value: number | undefined, text: (value: number) => string): string =>
    value === undefined ? "" : text(value);
  const varying = [
    column("replications", (point) => optional(point.replications, grouped)),
    column("warm-up", (point) => (point.replications ? optional(point.warmup, grouped) : "")),
    column("engine", (point) => (point.replications ? point.engine : "")),
    column("method", (point) => point.method),
  ].filter(({ cells }) => new Set(cells.filter(Boolean)).size > 1);
  const twoDigits = (value: number): string => significant(value, 2);
  return [
    ...varying,
    column("cut off at", (point) => optional(point.truncation?.level, grouped)),
    column("mass there", (point) => optional(point.truncation?.mass, twoDigits)),
    ...DISTRIBUTED.map((name) =>
      column(`Kolmogorov ${name}`, (point) => optional(point.kolmogorovDistance?.[name], twoDigits)),
    ),
    column("warnings", (point) => [...new Set(point.warnings?.map(({ code }) => code))].join(" ")),
  ].filter(isFilled);
}

function* sweepLines(results: AnyResults): Generator<string> {
  const points: readonly AnyPoint[] = results.points;
  const baseline = isSimulated(results) ? results.settings.baseline : undefined;
  if (baseline !== undefined)
    yield `Differences are paired, from point ${baseline + 1}: ${shortLabel(points[baseline])}`;
  if (points.some(({ warnings }) => warnings.length > 0)) yield "! marks a value with a warning";

  const keys = keyColumns(points);
  const facts = factColumns(results);
  if (facts.length > 0 || keys.all.length > keys.short.length) {
    yield "";
    yield* columnLines([...keys.all, ...facts]);
  }
  yield* metricBlocks(points, keys.short, baseline);

  const detailed = (point: AnyPoint): boolean =>
    Boolean(point.distributions || ("windows" in point && point.windows));
  if (points.length > DETAILED) {
    if (points.some(detailed))
      yield* ["", `The distributions and windows of more than ${DETAILED} points are left to --format json.`];
    return;
  }
  for (const [i, point] of points.entries()) {
    if (!detailed(point)) continue;
    yield* ["", `Point ${i + 1}: ${shortLabel(point)}`];
    yield* detailLines(point);
  }
}

function* rawLines(results: AnyResults): Generator<string> {
  const [first] = results.points;
  const single = results.points.length === 1;
  if (results.model.name) yield results.model.name;
  if (single && shortLabel(first)) yield shortLabel(first);
  if (isSimulated(results)) yield* summaryLines(results);
  else if (single) yield* methodLines(results.points[0]);
  else {
    const methods = new Set(results.points.flatMap(({ method }) => method ?? []));
    yield `Exact values at ${counted(results.points.length, "point")}${methods.size === 1 ? `: ${[...methods]}` : ""}`;
  }
  if (!single) return yield* sweepLines(results);
  yield "";
  yield* columnLines(
    metricColumns(first, isSimulated(results) ? `${percent(results.settings.confidence)} interval` : ""),
  );
  yield* detailLines(first);
}

/** Results for a person at a terminal, line by line. */
export function* tableLines(results: AnyResults): Generator<string> {
  for (const line of rawLines(results)) yield `${printable(line)}\n`;
}
