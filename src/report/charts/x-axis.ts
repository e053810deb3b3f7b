import { clockFor, roundStep } from "../clock.js";
import { withUnit } from "../labels.js";
import type { CurveChart, Size } from "./chart.js";
import { NUMBER_LABEL } from "./spec-parts.js";

const FIELD = { field: "x", type: "quantitative" as const };
const AXIS = { grid: false, labelFlush: false, labelSeparation: 8 };

function numberAxis({ x, samples }: CurveChart, count: number) {
  const places = [...new Set(samples.map((sample) => sample.x))];
  const few = x.log && places.length <= 9 && places.every((place) => `${place}`.length < 9);
  return {
    ...FIELD,
    scale: {
      type: x.log ? ("log" as const) : ("linear" as const),
      zero: false,
      nice: false,
      ...(x.time ? { domain: [x.time.from ?? 0, x.time.end] } : { padding: 12 }),
    },
    axis: {
      ...AXIS,
      title: x.title || null,
      labelExpr: NUMBER_LABEL,
      tickCount: count,
      ...(few && { values: places }),
      ...(places.every(Number.isInteger) && !x.log && { tickMinStep: 1 }),
    },
  };
}

export interface XAxis {
  x: ReturnType<typeof numberAxis>;
  /** The text of each tick, where it is no plain number. */
  labels?: string[];
}

/** The horizontal axis of curves. A time whose unit is known gets round ticks that read as a clock or as durations. */
export function xAxis(chart: CurveChart, { width }: Size): XAxis {
  const count = Math.max(4, Math.min(12, Math.floor(width / 70)));
  const x = numberAxis(chart, count);
  const { time, title } = chart.x;
  if (!time?.unit) return { x };
  const { from = 0, end, unit, origin } = time;
  const step = roundStep(end - from, count, unit);
  const first = Math.ceil(from / step - 1e-9);
  const values = Array.from(
    { length: Math.floor(end / step + 1e-9) - first + 1 },
    (_, i) => (first + i) * step,
  );
  const { form, text } = clockFor(step, values[values.length - 1], unit, origin);
  const axis = {
    ...x.axis,
    title: (title === TIME_TITLE ? withUnit(title, form) : title) || null,
    values,
    labelExpr: `xLabels[round(datum.value / ${step}) - ${first}]`,
  };
  return { x: { ...x, axis }, labels: values.map(text) };
}

/** Under this title, and no other, the axis says how its times are written. */
export const TIME_TITLE = "Time from the start";
