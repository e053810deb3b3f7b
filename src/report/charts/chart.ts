// Charts as plain data. Users' text is only ever a title or a label, never a field name or an expression.
import type { TimeUnit } from "../../base/units.js";

/** One value to draw. What is null or absent is not drawn. */
export interface Sample {
  /** Index into the labels of the series. */
  series: number;
  /** A number on a scale, or an index into the labels of the categories. */
  x: number;
  mean: number | null;
  low?: number | null;
  high?: number | null;
  exact?: number | null;
  warned?: boolean;
  /** Without a steady state a value grows with the run, so it must not set the scale. */
  unsteady?: boolean;
  /** Shown under the pointer. */
  tip: string;
}

export interface Scale {
  title: string;
  log?: boolean;
  /** Fits the scale to the values, so that it need not reach 0. */
  tight?: boolean;
  /** Makes the scale one of time, from 0 or `from` to `end`. `origin` is the time of day at 0, in seconds. */
  time?: { from?: number; end: number; unit?: TimeUnit; origin?: number };
}

export interface Categories {
  title: string;
  labels: string[];
}

interface ChartBase {
  title: string;
  /** Lines under the title that say how to read the chart. */
  notes: string[];
  samples: Sample[];
  y: Scale;
  series?: Categories;
}

/** A value to hold the curves against, drawn as a line across the chart. */
export interface Level {
  y: number;
  label: string;
}

/** A stretch of the x axis to set off. */
export interface Shade {
  from: number;
  to: number;
  label: string;
}

/** Lines with bands along a numeric axis. */
export interface CurveChart extends ChartBase {
  kind: "curves";
  x: Scale;
  /** Dots and error bars, for values that do not lie on one curve. */
  scattered?: boolean;
  /** Bare lines, for samples that trace the edges of steps. */
  stepped?: boolean;
  /** A place on the x axis to point out. */
  marker?: { x: number; label: string };
  levels?: Level[];
  shades?: Shade[];
}

/** A row for each category, with a dot and an error bar for each series. */
export interface DotChart extends ChartBase {
  kind: "dots";
  x: Categories;
}

/** A cell for each category and series, coloured by its mean. */
export interface HeatChart extends ChartBase {
  kind: "heat";
  x: Categories;
  series: Categories;
  /** The values are shares: their colours span 0 to 1, and cells that have room say them. */
  shares?: boolean;
}

/** The size to draw at, in pixels. The height is that of the plot, without its axes and legend. */
export interface Size {
  width: number;
  height?: number;
}

export type Chart = CurveChart | DotChart | HeatChart;
