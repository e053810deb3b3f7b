import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { type Axis, axisValues } from "./axis.js";
import { longPath } from "./short-form.js";
import { tidy } from "./tidy.js";

/** An optional `name`, and values by dotted path. */
export type Scenario = Record<string, unknown>;

export interface PointSpec {
  name?: string;
  parameters: Record<string, unknown>;
}

/** Every scenario at every node of the axes. Scenarios change slowest and the last axis fastest. */
export class Grid {
  readonly scenarios: PointSpec[];
  /** `stride` points in a row have the same value. */
  readonly axes: { path: string; values: readonly unknown[]; stride: number }[] = [];
  /** Points of each scenario. */
  readonly nodes: number = 1;
  readonly size: number;

  constructor(scenarios: PointSpec[], axes: [path: string, values: readonly unknown[]][]) {
    this.scenarios = scenarios.length > 0 ? scenarios : [{ parameters: {} }];
    for (const [path, values] of axes.toReversed()) {
      this.axes.unshift({ path, values, stride: this.nodes });
      this.nodes *= values.length;
    }
    this.size = this.scenarios.length * this.nodes;
    if (this.size > LIMITS.points)
      throw new InputError(`the sweep has ${this.size} points; the limit is ${LIMITS.points}`);
    const varied = new Set(axes.map(([path]) => longPath(path)));
    for (const { parameters } of varied.size > 0 ? scenarios : []) {
      const clash = Object.keys(parameters).find((path) => varied.has(longPath(path)));
      if (clash) throw new InputError(`${clash} is both set by a scenario and varied; keep one of the two`);
    }
  }

  at(index: number): PointSpec {
    const scenario = this.scenarios[Math.floor(index / this.nodes)];
    const varied = this.axes.map(({ path, values, stride }) => [
      path,
      values[Math.floor(index / stride) % values.length],
    ]);
    return {
      ...scenario,
      parameters: Object.fromEntries([...Object.entries(scenario.parameters), ...varied]),
    };
  }

  points(): PointSpec[] {
    return Array.from({ length: this.size }, (_, index) => this.at(index));
  }
}

/** A scenario that has been through `tidy`, as a point. */
export function pointOf({ name, ...parameters }: Scenario): PointSpec {
  return name === undefined || name === null ? { parameters } : { name: String(name), parameters };
}

export function gridPoints(scenarios: readonly Scenario[], vary: Record<string, Axis>): PointSpec[] {
  const axes = Object.entries(vary).map(([path, axis]): [string, unknown[]] => [
    path,
    axisValues(path, axis),
  ]);
  return new Grid((tidy(scenarios) as Scenario[]).map(pointOf), axes).points();
}

/** A point as a person would name it: "peak, servers=3". */
export function pointLabel({ name, parameters }: PointSpec): string {
  const values = Object.entries(parameters).map(
    ([path, value]) => `${path}=${typeof value === "object" ? JSON.stringify(value) : value}`,
  );
  return (name === undefined ? values : [name, ...values]).join(", ");
}
