// The columns of a sweep's table that are no metrics.
import { grouped } from "../../base/words.js";
import type { ExactPoint, Point } from "../../results/results.js";
import { roughPercent, significant } from "../digits.js";
import { withUnit } from "../labels.js";
import { DISTRIBUTED } from "../levels.js";
import { parameterUnits } from "../parameter-units.js";
import { type AnyPoint, type AnyResults, shorten, valueLabels } from "../points.js";
import { type Column, isFilled } from "./columns.js";

/** The columns that tell points apart. Named points are known by their names alone, if those suffice. */
export function keyColumns(results: AnyResults): { all: Column[]; short: Column[] } {
  const points: readonly AnyPoint[] = results.points;
  const column = (head: string, cell: (point: AnyPoint, index: number) => string): Column => ({
    head,
    cells: points.map((point, i) => shorten(cell(point, i), 60)),
  });
  const number = { ...column("point", (_, i) => String(i + 1)), right: true };
  const named = points.some(({ name }) => name !== undefined);
  const names = named ? [column("scenario", ({ name }) => name ?? "")] : [];
  const values = Object.entries(parameterUnits(results)).map(([path, { unit, convert }]) => {
    const cells = valueLabels(
      points.map(({ parameters }) => convert(parameters[path])),
      "",
    );
    return column(withUnit(path, unit), (_, i) => cells[i]);
  });
  const all = [number, ...names, ...values];
  const namesSuffice = named && new Set(names[0].cells).size === points.length;
  return { all, short: namesSuffice ? [number, ...names] : all };
}

type Facts = Partial<Point> & Pick<ExactPoint, "method" | "truncation">;

const optional = (value: number | undefined, text: (value: number) => string): string =>
  value === undefined ? "" : text(value);
const twoDigits = (value: number): string => significant(value, 2);
const varies = ({ cells }: Column): boolean => new Set(cells.filter(Boolean)).size > 1;

/** How each point was run or solved. The heading sums up the `technical` facts, which come only on request. */
export function factColumns(results: AnyResults, technical: boolean): Column[] {
  const points: readonly Facts[] = results.points as Point[];
  const column = (head: string, cell: (point: Facts) => string | undefined): Column => ({
    head,
    cells: points.map((point) => cell(point) ?? ""),
  });
  const details = (): Column[] => [
    ...[
      column("warm-up", (point) => (point.replications ? optional(point.warmup, grouped) : "")),
      column("engine", (point) => (point.replications ? point.engine : "")),
      column("method", (point) => point.method),
    ].filter(varies),
    column("cut off at", (point) => optional(point.truncation?.level, grouped)),
    column("mass there", (point) => optional(point.truncation?.mass, twoDigits)),
  ];
  return [
    column("unfinished", (point) => optional(point.unfinished, roughPercent)),
    ...[column("replications", (point) => optional(point.replications, grouped))].filter(varies),
    ...(technical ? details() : []),
    ...DISTRIBUTED.map((name) =>
      column(`Kolmogorov ${name}`, (point) => optional(point.kolmogorovDistance?.[name], twoDigits)),
    ),
    column("warnings", (point) => [...new Set(point.warnings?.map(({ code }) => code))].join(" ")),
  ].filter(isFilled);
}
