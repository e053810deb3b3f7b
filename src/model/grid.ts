import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { show } from "../base/words.js";
import { type Axis, axisValues } from "./axis.js";
import { parseYaml } from "./parse-yaml.js";
import { tidy } from "./tidy.js";

/** An optional `name`, and values by dotted path. */
export type Scenario = Record<string, unknown>;

export interface PointSpec {
  name?: string;
  parameters: Record<string, unknown>;
}

/** Every scenario at every node of the grid. Scenarios change slowest and the last axis fastest. */
export function gridPoints(scenarios: readonly Scenario[], vary: Record<string, Axis>): PointSpec[] {
  const axes = Object.entries(vary).map(([path, axis]) => ({
    path,
    values: axisValues(path, axis).map((value) => tidy(value, path)),
  }));
  const count = axes.reduce((product, { values }) => product * values.length, Math.max(1, scenarios.length));
  if (count > LIMITS.points)
    throw new InputError(`the sweep has ${count} points; the limit is ${LIMITS.points}`);

  let points = (scenarios.length > 0 ? scenarios : [{}]).map((scenario): PointSpec => {
    const { name, ...parameters } = tidy(scenario) as Scenario;
    const clash = Object.keys(parameters).find((path) => Object.hasOwn(vary, path));
    if (clash) throw new InputError(`${clash} is both set by a scenario and varied; keep one of the two`);
    return name === undefined || name === null ? { parameters } : { name: String(name), parameters };
  });
  for (const { path, values } of axes) {
    points = points.flatMap((point) =>
      values.map((value) => ({ ...point, parameters: { ...point.parameters, [path]: value } })),
    );
  }
  return points;
}

/** A point as a person would name it: "peak, servers=3". */
export function pointLabel({ name, parameters }: PointSpec): string {
  const values = Object.entries(parameters).map(
    ([path, value]) => `${path}=${typeof value === "object" ? JSON.stringify(value) : value}`,
  );
  return (name === undefined ? values : [name, ...values]).join(", ");
}

function matches(point: PointSpec, term: string): boolean {
  const [path, value] = term.trim().split(/=(.*)/s);
  if (value === undefined) return point.name === path;
  return JSON.stringify(point.parameters[path]) === JSON.stringify(parseYaml(value));
}

/** The index of the one point that has this name, these `PATH=VALUE` terms, or this number counted from 1. */
export function findPoint(points: readonly PointSpec[], wanted: string | number): number {
  const text = String(wanted);
  const where = (test: (point: PointSpec, index: number) => boolean): number[] =>
    points.flatMap((point, i) => (test(point, i) ? [i] : []));
  const terms = text.split(/,(?=\s*[\w.]+=)/);
  let found = where((point) => point.name === text);
  if (found.length === 0)
    found = where((point, i) => text === String(i + 1) || terms.every((term) => matches(point, term)));
  if (found.length === 1) return found[0];
  throw new InputError(
    `the baseline ${show(wanted)} matches ${found.length} points; name one by its scenario, its values, as in ${show(pointLabel(points[0]))}, or its number from 1 to ${points.length}`,
  );
}
