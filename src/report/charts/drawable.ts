// What of a chart's samples can be drawn, and the key to the marks that say so.
import type { Chart, Sample } from "./chart.js";

/** A curve with more samples than this has a dot at only some of them. */
const DOTTED = 50;
const DOTS_OF_MANY = 12;
/** An unsteady value stays on the scale if it stretches it by no more than this factor. */
const STRETCH = 1.3;

export interface Drawn extends Sample {
  dotted: boolean;
  /** Has a lower bound only. */
  openAbove: boolean;
  /** The mean, unless it is such a bound. */
  firm: number | null;
  /** 1 or -1 for a value off the scale, at that end. */
  beyond: number;
}

const perSeries = ({ samples, series }: Chart): number => samples.length / (series?.labels.length ?? 1);

export const isDense = (chart: Chart): boolean =>
  chart.kind === "curves" && !chart.scattered && perSeries(chart) > DOTTED;

/** How far from 0 the scale may reach. Where nothing is steady, or all of it is 0, there is nothing to protect. */
function reachOf(samples: readonly Sample[]): number {
  const sizes = samples.flatMap(({ unsteady, mean, high }) => (unsteady ? [] : [mean ?? 0, high ?? 0]));
  return STRETCH * sizes.reduce((most, size) => Math.max(most, Math.abs(size)), 0) || Infinity;
}

function withinReach(sample: Sample, reach: number): Sample & Pick<Drawn, "beyond"> {
  const { unsteady, mean, low, high } = sample;
  if (!unsteady || mean === null) return { ...sample, beyond: 0 };
  if (Math.abs(mean) > reach)
    return { ...sample, mean: null, low: null, high: null, exact: null, beyond: Math.sign(mean) };
  return { ...sample, low: low && Math.max(low, -reach), high: high && Math.min(high, reach), beyond: 0 };
}

const positive = (value?: number | null): number | null => (value != null && value > 0 ? value : null);

/** A logarithmic scale has no place for 0 or less: such values go, and such bounds run to the bottom. */
export function drawable(chart: Chart): Drawn[] {
  const reach = reachOf(chart.samples);
  const samples = chart.samples.map((sample) => withinReach(sample, reach));
  const usable = chart.y.log ? positive : (value?: number | null): number | null => value ?? null;
  const bottom = samples.reduce(
    (least, { mean, low, high, exact }) =>
      Math.min(least, ...[mean, low, high, exact].map((value) => positive(value) ?? least)),
    Infinity,
  );
  const gap = isDense(chart) ? Math.ceil(perSeries(chart) / DOTS_OF_MANY) : 1;
  const isBare = chart.kind === "curves" && chart.stepped;
  const several = (chart.series?.labels.length ?? 1) > 1;
  return samples.map((sample, i) => {
    const high = usable(sample.high);
    const bounded = high !== null && sample.low != null;
    const openAbove = sample.high === null && positive(sample.low) !== null;
    return {
      ...sample,
      mean: usable(sample.mean),
      exact: usable(sample.exact),
      low: bounded ? (usable(sample.low) ?? bottom / 2) : null,
      high: bounded ? high : null,
      dotted: !isBare && (gap === 1 || Boolean(sample.warned) || (several && i % gap === 0)),
      openAbove,
      firm: openAbove ? null : usable(sample.mean),
    };
  });
}

/** A sentence for each special mark that the chart has. */
export function keyOf(chart: Chart): string[] {
  const drawn = drawable(chart);
  const curved = chart.kind === "curves" && !chart.scattered;
  const heat = chart.kind === "heat";
  const key = [
    !heat && drawn.some(({ exact }) => exact !== null) && `${curved ? "Dashed" : "Black ticks"}: exact.`,
    drawn.some(({ warned, mean }) => warned && mean !== null) &&
      `${heat ? "White dots" : "Hollow marks"}: see the warnings.`,
    !heat && drawn.some(({ openAbove }) => openAbove) && "Arrows from marks: at least this much.",
    drawn.some(({ beyond }) => beyond) &&
      `${heat ? "Triangles" : "Arrows at the edge"}: no steady state, and off the scale.`,
    chart.y.log &&
      chart.samples.some(({ mean }) => mean !== null && mean <= 0) &&
      "Values of 0 or less are left out.",
  ];
  return key.filter((sentence) => typeof sentence === "string");
}

export const hasValues = ({ samples, y }: Chart): boolean =>
  samples.some(({ mean }) => mean !== null && (mean > 0 || !y.log));
