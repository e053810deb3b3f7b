import * as z from "zod";
import { check } from "../base/check.js";
import { type TableOptions, tableOptions } from "../base/column-options.js";
import { about, type Note } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { type Fault, faultsIn, type Path, refuseAny } from "../base/faults.js";
import { LIMITS } from "../base/limits.js";
import type { UnitReader } from "../base/unit-reader.js";
import { type Axis, axisValues } from "./axis.js";
import { formOfPath } from "./form.js";
import { Grid, type PointSpec, pointLabel, pointOf, type Scenario } from "./grid.js";
import { longPath } from "./short-form.js";
import { type SweepSection, sweepSchema } from "./sweep-section.js";
import { tidy } from "./tidy.js";

/** `sheet`, `decimal` and `durations` apply to a table of scenarios. */
export interface PointOptions extends TableOptions {
  /** Values by dotted path: a list, or text such as "1:3", "30s:2min:30s" or "log:0.01:100:9". */
  vary?: Record<string, Axis>;
  /** Points that change several values together, or the path of a table of them. */
  scenarios?: readonly Scenario[] | string;
  /** The point to compare the others with: its name, its `PATH=VALUE` terms, or its number from 1. */
  baseline?: string | number;
}

type Options = PointOptions & { set?: Record<string, unknown>; onNote?: Note };

/** The points of a sweep in bare numbers, and where they come from. */
export interface Sweep {
  grid: Grid;
  /** A point's row and values, for a message. */
  place(index: number): string;
  /** Where the model file gives a point its value at `path`; empty if an option does. */
  origin(index: number, path: string): Path;
}

async function scenariosOf(
  section: SweepSection,
  { scenarios, sheet, decimal, durations, onNote }: Options,
  units: UnitReader,
): Promise<{ scenarios: Scenario[]; rows?: number[] }> {
  const reading = { ...check(z.object(tableOptions), { sheet, decimal, durations }), timeUnit: units.unit };
  if (scenarios === undefined) return { scenarios: section.scenarios ?? [] };
  const given =
    typeof scenarios === "string"
      ? await about(scenarios, onNote, async (note) =>
          (await import("./read-scenarios.js")).readScenarios(scenarios, reading, note),
        )
      : check(sweepSchema, { scenarios });
  return { ...given, scenarios: tidy(given.scenarios) as Scenario[] };
}

function refuseUnit(path: string): void {
  if (path === "timeUnit")
    throw new InputError("timeUnit cannot differ between points, whose results share one unit");
}

function readScenario(scenario: Scenario, units: UnitReader, origin: (path: string) => Path): PointSpec {
  const point = pointOf(scenario);
  for (const [path, value] of Object.entries(point.parameters)) {
    refuseUnit(path);
    point.parameters[path] = units.read(value, formOfPath(path), origin(path), () => path);
  }
  return point;
}

/** An option replaces the file's axis for the same path, and setting a path pins it. */
function axesOf(section: SweepSection, { vary = {}, set = {} }: Options): [string, Axis][] {
  const pinned = Object.keys(set).map(longPath);
  const renamed = new Map(Object.keys(vary).map((path) => [longPath(path), path]));
  const own = Object.entries(section.vary ?? {})
    .filter(([path]) => !pinned.includes(longPath(path)))
    .map(([path, axis]) => [renamed.get(longPath(path)) ?? path, axis]);
  return Object.entries({ ...Object.fromEntries(own), ...vary });
}

export async function readGrid(section: SweepSection, options: Options, units: UnitReader): Promise<Sweep> {
  const { scenarios, rows } = await scenariosOf(section, options, units);
  const rowOrigin = (row: number, path: string): Path =>
    options.scenarios === undefined ? ["sweep", "scenarios", row, path] : [];
  const axisOrigin = (path: string): Path =>
    Object.hasOwn(options.vary ?? {}, path) ? [] : ["sweep", "vary", path];

  const faults: Fault[] = [];
  const axes = axesOf(section, options).flatMap(([path, axis]): [string, unknown[]][] => {
    try {
      refuseUnit(path);
      return faults.length > LIMITS.faults ? [] : [[path, axisValues(path, axis, units, axisOrigin(path))]];
    } catch (error) {
      faults.push(...faultsIn(error, axisOrigin(path)));
      return [];
    }
  });
  refuseAny(faults);
  const points = scenarios.map((scenario, row) =>
    readScenario(scenario, units, (path) => rowOrigin(row, path)),
  );
  const grid = new Grid(points, axes);
  const rowOf = (index: number): number => Math.floor(index / grid.nodes);
  return {
    grid,
    place(index): string {
      const label = pointLabel(grid.at(index)).slice(0, 200);
      const row = rows && `${options.scenarios}, row ${rows[rowOf(index)]}`;
      return [row, label && `at ${label}`].filter(Boolean).join(", ");
    },
    origin: (index, path) =>
      axes.some(([own]) => own === path) ? axisOrigin(path) : rowOrigin(rowOf(index), path),
  };
}
