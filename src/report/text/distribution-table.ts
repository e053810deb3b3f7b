import type { Point } from "../../results/results.js";
import { significant } from "../digits.js";
import { DISTRIBUTED, likelyLevels } from "../levels.js";
import type { AnyPoint } from "../points.js";
import type { Block } from "./blocks.js";

const ROWS = 14;
const BAR = 30;

/** Ranges of levels, [from, to), with the unlikely ends gathered into the first and the last. */
function binsOf(series: number[][]): [from: number, to: number][] {
  const [first, last] = likelyLevels(series, 0.001);
  const length = Math.max(...series.map((probabilities) => probabilities.length));
  const width = Math.ceil((last - first + 1) / ROWS);
  const starts = first > 0 ? [0] : [];
  for (let from = first; from < length && from <= last + width; from += width) starts.push(from);
  return starts.map((from, i) => [from, starts[i + 1] ?? length]);
}

function binnedBlock(head: string, series: Record<string, number[] | undefined>, bars: boolean): Block {
  const present = Object.entries(series).flatMap(([name, values]) => (values ? [{ name, values }] : []));
  const bins = binsOf(present.map(({ values }) => values));
  const sums = present.map(({ values }) =>
    bins.map(([from, to]) => values.slice(from, to).reduce((sum, p) => sum + p, 0)),
  );
  const peak = Math.max(...sums[0]) || 1;
  const cell = (p: number): string => (p > 0 && p < 1e-4 ? significant(p, 2) : p.toFixed(4));
  const columns = [
    { head, cells: bins.map(([from, to]) => (to - from > 1 ? `${from}-${to - 1}` : `${from}`)), right: true },
    ...present.map(({ name }, i) => ({ head: name, cells: sums[i].map(cell), right: true, numeric: true })),
    { head: "", cells: sums[0].map((p) => (bars ? "#".repeat(Math.round((BAR * p) / peak)) : "")) },
  ];
  return { columns };
}

/** A point's distributions, each in a few lines however many levels it has. */
export function* distributionBlocks(point: AnyPoint, bars: boolean): Generator<Block> {
  const { exactDistributions, kolmogorovDistance } = point as Partial<Point>;
  for (const name of DISTRIBUTED) {
    const values = point.distributions?.[name];
    // Where nobody retries, the attempts have nothing to show.
    if (!values?.length || (name === "attempts" && values.length <= 2)) continue;
    const joint = name === "systemSize" && "jointDistribution" in point ? point.jointDistribution : undefined;
    const series = {
      probability: values,
      exact: exactDistributions?.[name],
      ...(joint && {
        idle: joint.idle,
        busy: joint.busy,
        down: joint.down.some(Boolean) ? joint.down : undefined,
      }),
    };
    yield binnedBlock(name, series, bars);
    const distance = kolmogorovDistance?.[name];
    if (distance !== undefined)
      yield { lines: [`Kolmogorov distance from the exact distribution: ${significant(distance, 2)}`] };
  }
}
