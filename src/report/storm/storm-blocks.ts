// The short table of a sweep of storms.
import type { Results } from "../../results/results.js";
import type { Factor, Storm } from "../charts/grid.js";
import { withUnit } from "../labels.js";
import { readingOf } from "../reading.js";
import type { Block } from "../text/blocks.js";
import { doubtsOn, metricBlocks, NONE } from "../text/metric-table.js";
import { factColumns, keyColumns } from "../text/point-columns.js";
import { planeOf } from "./short-table.js";
import { sketchBlocks } from "./sketch.js";
import { withShownWarnings } from "./warnings.js";

/** The most points whose course is sketched. */
const SKETCHED = 12;
const WIDTH = 120;

function* mapBlocks({ points }: Results, [columns, rows]: Factor[]): Generator<Block> {
  const name = ({ title, unit = "" }: Factor): string => withUnit(title, unit);
  const cell = (row: number, column: number): string => {
    const point = points[row * rows.stride + column * columns.stride];
    const reading = readingOf(point, "recoveryProbability");
    return `${reading.value?.mean.toFixed(2) ?? NONE}${doubtsOn(point, reading).length > 0 ? " !" : ""}`;
  };
  yield { lines: [`recoveryProbability, with a column for each ${name(columns)}`] };
  yield {
    columns: [
      { head: name(rows), cells: rows.labels, right: true },
      ...columns.labels.map((head, i) => ({
        head,
        cells: rows.labels.map((_, row) => cell(row, i)),
        right: true,
      })),
    ],
  };
}

/** A map of recovery where the sweep is a plane of two numbers. Else each point's course, and then its `metrics`. */
export function* stormBlocks(results: Results, storm: Storm, metrics: string[]): Generator<Block> {
  const { points, model, settings } = results;
  const plane = planeOf(results);
  if (plane) return yield* mapBlocks(results, plane);
  if (points.length <= SKETCHED) yield* sketchBlocks(results, storm.course);
  const table = { keys: keyColumns(results).short, baseline: settings.baseline };
  const facts = factColumns(withShownWarnings(results, metrics), false);
  const groups = [metrics.filter((name) => !storm.recovery.includes(name)), storm.recovery].filter(
    ({ length }) => length > 0,
  );
  yield { lines: ["Over the whole run"] };
  for (const group of groups) {
    const last = group === groups.at(-1);
    yield* metricBlocks(
      points,
      { ...table, facts: last ? facts : [] },
      { metrics: group, timeUnit: model.timeUnit },
      WIDTH,
    );
  }
}
