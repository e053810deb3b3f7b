import { grouped } from "../../base/words.js";
import { entryOf } from "../../model/metric-entry.js";
import { percent } from "../digits.js";
import { metricLabel, parameterLabel, parameterName, unitOf, withUnit } from "../labels.js";
import { differenceLine, type Readings } from "../reading.js";
import { spread } from "../spread.js";
import type { Categories, Chart, Sample } from "./chart.js";
import { axesOf, type Context, type Factor, labelAt, levelLabel, levelsAlong } from "./grid.js";
import { metricNote, sampleOf } from "./samples.js";
import { heldFactors, type Selection } from "./selection.js";

/** The most that one chart draws. Past these it draws an even selection, and says so. */
const MOST = { lines: 10, linesOfMany: 6, samples: 6000, rows: 40, cells: 10_000 };

function lineLevels({ lines }: Selection): number[] {
  if (!lines) return [0];
  const [axis] = axesOf([lines]);
  return levelsAlong(axis);
}

/** The samples at some levels of the axis and of the lines, with notes on what is held and what is left out. */
function slice(
  { factors, units }: Context,
  selection: Selection,
  [along, across]: [number[], number[]],
  place: (level: number, position: number) => number,
  sample = sampleOf,
): { samples: Sample[]; notes: string[]; series?: Categories } {
  const { axis, lines, readings } = selection;
  const held = heldFactors(selection);
  const origin = held.reduce((sum, [factor, level]) => sum + factor.stride * level, 0);
  const samples = across.flatMap((line, series) =>
    along.map((level, position) => {
      const point = origin + level * axis.factor.stride + line * (lines?.stride ?? 0);
      return sample(readings(point), series, place(level, position), labelAt(factors, point));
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
  return { samples, notes, series: lines && categories(lines, across, units) };
}

function categories({ title, labels }: Factor, levels: number[], units: Context["units"]): Categories {
  return {
    title: title === "scenario" ? "" : parameterLabel(title, units),
    labels: levels.map((level) => labels[level]),
  };
}

export function metricChart(context: Context, selection: Selection, sample = sampleOf): Chart {
  const { metric, axis, logX, logY } = selection;
  const { timeUnit, units } = context;
  const all = lineLevels(selection);
  const across = all.length > MOST.lines ? spread(all, MOST.linesOfMany) : all;
  const along = spread(levelsAlong(axis), Math.floor(MOST.samples / across.length));
  const inRows = !axis.values && along.length <= MOST.rows;
  const place = (level: number, position: number): number =>
    inRows ? position : (axis.values?.[level] ?? level + 1);
  const { samples, notes, series } = slice(context, selection, [along, across], place, sample);
  const chart = {
    title: `${entryOf(metric).label} ${axis.values ? "against" : "by"} ${parameterName(axis.title)}`,
    notes: [metricNote(metric, context), ...notes],
    y: { title: metricLabel(metric, timeUnit), log: logY },
    series,
    samples,
  };
  if (inRows) return { ...chart, kind: "dots", x: categories(axis.factor, along, units) };
  if (!axis.values)
    return { ...chart, kind: "curves", x: { title: `${axis.title}, by number` }, scattered: true };
  const scattered = new Set(axis.values).size < axis.values.length;
  return {
    ...chart,
    kind: "curves",
    x: { title: parameterLabel(axis.title, units), log: logX },
    scattered,
  };
}

export function differenceChart(context: Context, selection: Selection): Chart | undefined {
  const { baseline, factors, confidence, timeUnit } = context;
  if (baseline === undefined || confidence === undefined) return undefined;
  const base = selection.readings(baseline);
  const readings: Readings = (point) => {
    const reading = selection.readings(point);
    return point === baseline
      ? { ...reading, difference: base.value && { mean: 0, low: 0, high: 0 } }
      : reading;
  };
  const sample: typeof sampleOf = (reading, series, x, heading) => {
    const { difference, exact, warnings, differenceWarnings } = reading;
    const all = [...new Set([...warnings, ...differenceWarnings])];
    const line = heading === labelAt(factors, baseline) ? "baseline" : differenceLine(reading);
    return {
      ...sampleOf(
        { ...reading, value: difference ?? null, exact: undefined, warnings: all },
        series,
        x,
        heading,
      ),
      exact: exact === undefined || base.exact === undefined ? undefined : exact - base.exact,
      tip: [heading, line, all.length > 0 && `warnings: ${all.join(" ")}`].filter(Boolean).join("\n"),
    };
  };
  const chart = metricChart(context, { ...selection, readings, logY: false }, sample);
  return {
    ...chart,
    title: `${entryOf(selection.metric).label}: difference from the baseline`,
    notes: [
      `Simulated, with paired ${percent(confidence)} intervals.`,
      `Baseline: ${labelAt(factors, baseline)}.`,
      ...chart.notes.slice(1),
    ],
    y: { title: withUnit("Difference", unitOf(selection.metric, timeUnit)) },
  };
}

export function heatChart(context: Context, selection: Selection): Chart | undefined {
  const { metric, axis, lines, logY } = selection;
  const across = spread(lineLevels(selection), Math.sqrt(MOST.cells));
  const along = spread(levelsAlong(axis), Math.min(400, Math.floor(MOST.cells / across.length)));
  const { samples, notes, series } = slice(context, selection, [along, across], (_, position) => position);
  if (!lines || !series) return undefined;
  const labels = along.map((level) =>
    axis.title === axis.factor.title ? axis.factor.labels[level] : String(axis.values?.[level]),
  );
  return {
    kind: "heat",
    shares: metric === "recoveryProbability",
    title: `${entryOf(metric).label} by ${parameterName(axis.title)} and ${parameterName(lines.title)}`,
    notes: [context.confidence === undefined ? "Exact values." : "Simulated means.", ...notes],
    x: { title: parameterLabel(axis.title, context.units), labels },
    y: { title: metricLabel(metric, context.timeUnit), log: logY },
    series,
    samples,
  };
}
