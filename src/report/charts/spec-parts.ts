import type { Config, TopLevelSpec } from "vega-lite";
import { shorten } from "../points.js";
import type { Categories, Chart, Size } from "./chart.js";
import { type Drawn, drawable } from "./drawable.js";

// What the specifications of all kinds of chart share.

export type LayerSpec = Extract<TopLevelSpec, { layer: unknown }>;
export type Layer = LayerSpec["layer"][number];

export const INK = "#1c2330";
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

/** So that series differ in grey print too. The last two are a star and a saltire. */
const SHAPES = [
  "circle",
  "square",
  "triangle-up",
  "diamond",
  "triangle-down",
  "cross",
  "triangle-right",
  "triangle-left",
  "M0,-1.3L.3,-.4L1.2,-.4L.5,.2L.8,1.1L0,.5L-.8,1.1L-.5,.2L-1.2,-.4L-.3,-.4Z",
  "M-1,-.6L-.6,-1L0,-.4L.6,-1L1,-.6L.4,0L1,.6L.6,1L0,.4L-.6,1L-1,.6L-.4,0Z",
];

/** Numbers on axes and legends: 1e-7, 0.25 and 10,000. Labels that Vega has thinned out stay empty. */
export const NUMBER_LABEL =
  "datum.label === '' ? '' : format(datum.value, abs(datum.value) < 1e-4 && datum.value !== 0 ? '~e' : ',.10~g')";

const CONFIG: Config = {
  font: "Helvetica, Arial, sans-serif",
  view: { stroke: null },
  // Descriptions of single marks would put titles into expressions.
  mark: { aria: false },
  axis: {
    labelColor: INK,
    labelFontSize: 12,
    titleColor: INK,
    titleFontSize: 13,
    titleFontWeight: 400,
    titlePadding: 10,
    gridColor: "#e9ecf1",
    domainColor: "#8a93a3",
    tickColor: "#8a93a3",
  },
  legend: {
    labelColor: INK,
    labelFontSize: 12,
    labelLimit: 300,
    titleColor: INK,
    titleFontSize: 13,
    titleFontWeight: 400,
    titleLimit: 300,
    symbolOpacity: 1,
  },
};

const LABEL_LENGTH = 70;

/** Below the plot, in as many columns as the width has room for. */
function legendFor({ title, labels }: Categories, { width }: Size) {
  const longest = Math.min(LABEL_LENGTH, Math.max(...labels.map((label) => label.length)));
  const room = width - 90;
  const beside = title.length * 7 + labels.length * (longest * 7 + 34) < room;
  return {
    title: title || null,
    labelExpr: "seriesLabels[datum.value]",
    orient: "bottom" as const,
    direction: "horizontal" as const,
    titleOrient: beside ? ("left" as const) : ("top" as const),
    columns: Math.max(1, Math.min(labels.length, Math.floor(room / (longest * 7 + 34)))),
    labelLimit: room - 20,
    titleLimit: room,
    titlePadding: beside ? 12 : 5,
    offset: 12,
    symbolSize: 70,
  };
}

/** The colour and the shape of each series. One legend shows both. */
export function seriesLook(series: Categories | undefined, size: Size) {
  const count = series?.labels.length ?? 1;
  const domain = Array.from({ length: count }, (_, i) => i);
  const palette = count > COLOURS.length ? { scheme: "turbo" as const } : { range: COLOURS };
  const field = { field: "series", type: "nominal" as const };
  const legend = series ? legendFor(series, size) : null;
  const color = { ...field, scale: { domain, ...palette }, legend };
  return {
    color,
    dot: {
      color,
      shape: { ...field, scale: { domain, range: SHAPES }, legend },
      fill: { ...color, condition: { test: "datum.warned", value: "white" } },
    },
  };
}

/** The axis of the values. */
export function valueAxis({ y, kind }: Chart, field: keyof Drawn, tickCount = 6) {
  return {
    field,
    type: "quantitative" as const,
    scale: y.log
      ? { type: "log" as const }
      : y.tight
        ? { zero: false, nice: false, padding: 22 }
        : { zero: kind === "curves" },
    axis: { title: y.title || null, labelExpr: NUMBER_LABEL, tickCount, labelSeparation: 4 },
  };
}

export const TOOLTIP = { field: "tip", type: "nominal" } as const;

/** An arrow that stands for a value beyond the scale, or rises from one that has no upper bound. */
export const arrow = (angle: number) =>
  ({
    type: "point",
    shape: "M0,-1.6L1,0L.25,0L.25,1.6L-.25,1.6L-.25,0L-1,0Z",
    angle,
    size: 70,
    filled: true,
    opacity: 1,
  }) as const;

/** All of a specification but its layers. Labels are parameters, so that expressions look them up as data. */
export function frame(chart: Chart, { width, height }: Size, xLabels?: string[]): Omit<LayerSpec, "layer"> {
  const short = (labels: string[] = []): string[] => labels.map((label) => shorten(label, LABEL_LENGTH));
  return {
    width,
    height,
    autosize: { type: "fit-x", contains: "padding" },
    padding: 8,
    background: "white",
    config: CONFIG,
    params: [
      { name: "seriesLabels", value: short(chart.series?.labels) },
      { name: "xLabels", value: short("labels" in chart.x ? chart.x.labels : xLabels) },
    ],
    data: { values: drawable(chart) },
  };
}
