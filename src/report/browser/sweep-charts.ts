import { grouped } from "../../base/words.js";
import { percent } from "../digits.js";
import type { Categories, Chart, Sample } from "../page/chart.js";
import type { Factor, Overview } from "../page/data.js";
import { sampleOf } from "../page/reading.js";
import { spread } from "../page/spread.js";
import { metricTitle } from "../points.js";
import type { Readings } from "./blocks.js";
import { type Axis, axesOf, labelAt, levelLabel, levelsAlong } from "./grid.js";

/** The most that one chart draws. Past these it draws an even selection, and says so. */
const MOST = { lines: 10, linesOfMany: 6, samples: 6000, rows: 40, cells: 10_000 };

/** What the reader has chosen to see. */
export interface Selection {
  metric: string;
  readings: Readings;
  axis: Axis;
  lines?: Factor;
  /** The level of each factor, which counts where it is neither the axis nor the lines. */
  levels: Map<Factor, number>;
  logX: boolean;
  logY: boolean;
}

export function heldFactors({ levels, axis, lines }: Selection): [factor: Factor, level: number][] {
  return [...levels].filter(([factor]) => factor !== axis.factor && factor !== lines);
}

function lineLevels({ lines }: Selection): number[] {
  if (!lines) return [0];
  const [axis] = axesOf([lines]);
  return levelsAlong(axis);
}

/** The samples at some levels of the axis and of the lines, with notes on what is held and what is left out. */
function slice(
  { factors }: Overview,
  selection: Selection,
  [along, across]: [number[], number[]],
  place: (level: number, position: number) => number,
): { samples: Sample[]; notes: string[]; series?: Categories } {
  const { axis, lines, readings } = selection;
  const held = heldFactors(selection);
  const origin = held.reduce((sum, [factor, level]) => sum + factor.stride * level, 0);
  const samples = across.flatMap((line, series) =>
    along.map((level, position) => {
      const point = origin + level * axis.factor.stride + line * (lines?.stride ?? 0);
      return sampleOf(readings(point), series, place(level, position), labelAt(factors, point));
    }),
  );
  const thinned = (factor: Factor | undefined, { length }: number[]): string[] =>
    factor && length < factor.labels.length
      ? [`${grouped(length)} of the ${grouped(factor.labels.length)} values of ${factor.title}`]
      : [];
  const shown = [...thinned(axis.factor, along), ...thinned(lines, across)];
  const notes = [
    ...(held.length > 0
      ? [`At ${held.map(([factor, level]) => levelLabel(factor, level)).join(", ")}.`]
      : []),
    ...(shown.length > 0 ? [`Showing ${shown.join(" and ")}.`] : []),
  ];
  return { samples, notes, series: lines && categories(lines, across) };
}

function categories({ title, labels }: Factor, levels: number[]): Categories {
  return { title, labels: levels.map((level) => labels[level]) };
}

export function metricChart(overview: Overview, selection: Selection): Chart {
  const { metric, axis, logX, logY } = selection;
  const all = lineLevels(selection);
  const across = all.length > MOST.lines ? spread(all, MOST.linesOfMany) : all;
  const along = spread(levelsAlong(axis), Math.floor(MOST.samples / across.length));
  const inRows = !axis.values && along.length <= MOST.rows;
  const { samples, notes, series } = slice(overview, selection, [along, across], (level, position) =>
    inRows ? position : (axis.values?.[level] ?? level + 1),
  );
  const chart = {
    title: `${metricTitle(metric)} ${axis.values ? "against" : "by"} ${axis.title}`,
    notes: [`Simulated, with ${percent(overview.confidence)} intervals.`, ...notes],
    y: { title: metric, log: logY },
    series,
    samples,
  };
  if (inRows) return { ...chart, kind: "dots", x: categories(axis.factor, along) };
  if (!axis.values)
    return { ...chart, kind: "curves", x: { title: `${axis.title}, by number` }, scattered: true };
  const scattered = new Set(axis.values).size < axis.values.length;
  return { ...chart, kind: "curves", x: { title: axis.title, log: logX }, scattered };
}

export function differenceChart(overview: Overview, selection: Selection): Chart | undefined {
  const { baseline, factors, confidence } = overview;
  if (baseline === undefined) return undefined;
  const base = selection.readings(baseline);
  const readings: Readings = (point) => {
    const { difference, exact, warnings } = selection.readings(point);
    return {
      value: point === baseline && base.value ? { mean: 0, low: 0, high: 0 } : (difference ?? null),
      exact: exact === undefined || base.exact === undefined ? undefined : exact - base.exact,
      warnings,
    };
  };
  const chart = metricChart(overview, { ...selection, readings, logY: false });
  return {
    ...chart,
    title: `Difference in ${selection.metric} from the baseline`,
    notes: [
      `Simulated, with paired ${percent(confidence)} intervals.`,
      `Baseline: ${labelAt(factors, baseline)}.`,
      ...chart.notes.slice(1),
    ],
    y: { title: `difference in ${selection.metric}` },
  };
}

export function heatChart(overview: Overview, selection: Selection): Chart | undefined {
  const { metric, axis, logY } = selection;
  const across = spread(lineLevels(selection), Math.sqrt(MOST.cells));
  const along = spread(levelsAlong(axis), Math.min(400, Math.floor(MOST.cells / across.length)));
  const { samples, notes, series } = slice(overview, selection, [along, across], (_, position) => position);
  const labels = along.map((level) =>
    axis.title === axis.factor.title ? axis.factor.labels[level] : String(axis.values?.[level]),
  );
  return (
    series && {
      kind: "heat",
      title: `${metricTitle(metric)} by ${axis.title} and ${series.title}`,
      notes: ["Simulated means.", ...notes],
      x: { title: axis.title, labels },
      y: { title: metric, log: logY },
      series,
      samples,
    }
  );
}
