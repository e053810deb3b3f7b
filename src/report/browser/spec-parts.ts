import type { Config, TopLevelSpec } from "vega-lite";
import type { Categories, Chart, Sample } from "../page/chart.js";
import { shorten } from "../points.js";

// What the specifications of all kinds of chart share.

export type LayerSpec = Extract<TopLevelSpec, { layer: unknown }>;
export type Layer = LayerSpec["layer"][number];

export const INK = "#1c2330";
const MUTED = "#596273";
/** Told apart with the common kinds of colour blindness, as far as ten colours can be. */
const COLOURS = [
  "#1f6fb4",
  "#e0771b",
  "#1b9e77",
  "#c8373f",
  "#8660b8",
  "#56b4e9",
  "#8c6239",
  "#dd7bb5",
  "#a3a019",
  "#7b8494",
];

/** Numbers on axes and legends: 1e-7, 0.25 and 10,000. Labels that Vega has thinned out stay empty. */
export const NUMBER_LABEL =
  "datum.label === '' ? '' : format(datum.value, abs(datum.value) < 1e-4 && datum.value !== 0 ? '~e' : ',.10~g')";

const CONFIG: Config = {
  font: "system-ui, -apple-system, Segoe UI, Helvetica, Arial, sans-serif",
  view: { stroke: null },
  // Descriptions of single marks would put titles into expressions.
  mark: { aria: false },
  title: {
    anchor: "start",
    color: INK,
    fontSize: 15,
    fontWeight: 600,
    subtitleColor: MUTED,
    subtitleFontSize: 12,
    subtitlePadding: 6,
    subtitleLineHeight: 16,
    offset: 14,
  },
  axis: {
    labelColor: MUTED,
    labelFontSize: 12,
    titleColor: INK,
    titleFontSize: 12,
    titleFontWeight: 500,
    titlePadding: 10,
    gridColor: "#e9ecf1",
    domainColor: "#b9c0cc",
    tickColor: "#b9c0cc",
  },
  legend: {
    labelColor: INK,
    labelFontSize: 12,
    labelLimit: 300,
    titleColor: INK,
    titleFontSize: 12,
    titleFontWeight: 500,
    titleLimit: 300,
    symbolOpacity: 1,
  },
};

/** The colour of each series, with a legend if they have labels. */
export function seriesColour(series?: Categories) {
  const count = series?.labels.length ?? 1;
  const palette = count > COLOURS.length ? { scheme: "turbo" as const } : { range: COLOURS };
  return {
    field: "series",
    type: "nominal" as const,
    scale: { domain: Array.from({ length: count }, (_, i) => i), ...palette },
    legend: series
      ? {
          title: series.title || null,
          labelExpr: "seriesLabels[datum.value]",
          symbolType: "circle",
          symbolSize: 90,
        }
      : null,
  };
}

/** The axis of the values. */
export function valueAxis({ y, kind }: Chart, field: keyof Sample) {
  return {
    field,
    type: "quantitative" as const,
    scale: y.log ? { type: "log" as const } : { zero: kind === "curves" },
    axis: { title: y.title, labelExpr: NUMBER_LABEL, tickCount: 6 },
  };
}

export const TOOLTIP = { field: "tip", type: "nominal" } as const;

/** A dot is hollow where the value has a warning. */
export function dotFill(series?: Categories) {
  return { ...seriesColour(series), condition: { test: "datum.warned", value: "white" } };
}

/** A logarithmic scale has no place for 0 or less: such values go, and such bounds run to the bottom. */
function drawable({ samples, y }: Chart): Sample[] {
  const positive = (value?: number | null): number | null => (value != null && value > 0 ? value : null);
  const usable = y.log ? positive : (value?: number | null): number | null => value ?? null;
  const bottom = samples.reduce(
    (least, { mean, low, high, exact }) =>
      Math.min(least, ...[mean, low, high, exact].map((value) => positive(value) ?? least)),
    Number.POSITIVE_INFINITY,
  );
  return samples.map((sample) => {
    const high = usable(sample.high);
    const bounded = high !== null && sample.low != null;
    return {
      ...sample,
      mean: usable(sample.mean),
      exact: usable(sample.exact),
      low: bounded ? (usable(sample.low) ?? bottom / 2) : null,
      high: bounded ? high : null,
    };
  });
}

export interface Marks {
  /** How exact values and warnings look in this kind of chart. */
  exact?: string;
  warned: string;
}

function subtitle({ notes, samples, y }: Chart, marks: Marks): string[] {
  const key = [
    marks.exact && samples.some(({ exact }) => exact != null) && `${marks.exact}: exact.`,
    samples.some(({ warned, mean }) => warned && mean !== null) && `${marks.warned}: see the warnings.`,
    y.log && samples.some(({ mean }) => mean !== null && mean <= 0) && "Values of 0 or less are left out.",
  ];
  const [first, ...rest] = notes;
  return [[first, ...key].filter(Boolean).join(" "), ...rest]
    .filter(Boolean)
    .map((line) => shorten(line, 140));
}

/** All of a specification but its layers. Labels are parameters, so that expressions look them up as data. */
export function frame(chart: Chart, marks: Marks, height: number): Omit<LayerSpec, "layer"> {
  const short = (labels: string[] = []): string[] => labels.map((label) => shorten(label, 70));
  return {
    title: { text: shorten(chart.title, 100), subtitle: subtitle(chart, marks) },
    width: 920,
    height,
    autosize: { type: "fit-x", contains: "padding" },
    padding: 12,
    background: "white",
    config: CONFIG,
    params: [
      { name: "seriesLabels", value: short(chart.series?.labels) },
      { name: "xLabels", value: short("labels" in chart.x ? chart.x.labels : []) },
    ],
    data: { values: drawable(chart) },
  };
}
