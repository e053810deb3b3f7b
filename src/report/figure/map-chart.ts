import { InputError } from "../../base/errors.js";
import { show } from "../../base/words.js";
import type { Chart } from "../charts/chart.js";
import { axesOf, type Context, type Factor, mapFactors } from "../charts/grid.js";
import { firstSelection } from "../charts/selection.js";
import { heatChart } from "../charts/sweep-charts.js";
import type { AnyPoint } from "../points.js";
import { readingOf } from "../reading.js";
import type { Layout } from "./choose-chart.js";
import { heldLevels } from "./held-levels.js";

function namedPlane(against: string, free: readonly Factor[]): Factor[] {
  const plane = against.split(",").map((name) => free.find(({ title }) => title === name.trim()));
  const [columns, rows] = plane;
  if (columns && rows && columns !== rows && plane.length === 2) return [columns, rows];
  const varied = free.map(({ title }) => title).join(", ") || "nothing";
  throw new InputError(
    `\`against\` is ${show(against)}; a map needs two of what these results vary and \`at\` does not hold: ${varied}`,
  );
}

/** A heat map, if `against` names two paths. Recovery gets one unasked where two numbers are free. */
export function mapChart(
  points: readonly AnyPoint[],
  context: Context,
  metric: string,
  { against, at }: Layout,
): Chart | undefined {
  if (against === undefined ? metric !== "recoveryProbability" : !against.includes(",")) return undefined;
  const held = heldLevels(context, at);
  const free = context.factors.filter((factor) => !held.has(factor));
  const plane = against ? namedPlane(against, free) : mapFactors({ ...context, factors: free });
  if (!plane) return undefined;
  const first = firstSelection(context, metric, (point) => readingOf(points[point], metric));
  const levels = new Map([...first.levels, ...held]);
  return heatChart(context, { ...first, axis: axesOf([plane[0]])[0], lines: plane[1], levels });
}
