import type { CurveChart } from "../page/chart.js";
import {
  dotFill,
  frame,
  INK,
  type Layer,
  type LayerSpec,
  NUMBER_LABEL,
  seriesColour,
  TOOLTIP,
  valueAxis,
} from "./spec-parts.js";

/** A curve with more samples than this is drawn without its dots. */
const DOTTED = 50;

const WITHOUT_NEIGHBOURS: Layer["transform"] = [
  {
    window: [
      { op: "lag", field: "exact", as: "before" },
      { op: "lead", field: "exact", as: "after" },
    ],
    groupby: ["series"],
  },
  { filter: "!isValid(datum.before) && !isValid(datum.after)" },
];

function xAxis({ x, samples }: CurveChart) {
  const places = [...new Set(samples.map((sample) => sample.x))];
  const ticks =
    x.log && places.length <= 9 && places.every((place) => `${place}`.length < 9) ? { values: places } : {};
  return {
    field: "x",
    type: "quantitative" as const,
    scale: { type: x.log ? ("log" as const) : ("linear" as const), zero: false, nice: false, padding: 12 },
    axis: {
      title: x.title,
      labelExpr: NUMBER_LABEL,
      grid: false,
      labelFlush: false,
      labelSeparation: 8,
      tickCount: 10,
      ...ticks,
      ...(places.every(Number.isInteger) && !x.log && { tickMinStep: 1 }),
    },
  };
}

function markerLayers({ marker }: CurveChart, x: ReturnType<typeof xAxis>): Layer[] {
  if (!marker) return [];
  const data = { values: [marker] };
  return [
    { data, mark: { type: "rule", color: "#c8373f", strokeWidth: 1.5 }, encoding: { x } },
    {
      data,
      mark: {
        type: "text",
        color: "#c8373f",
        align: "left",
        baseline: "bottom",
        dx: 4,
        dy: -2,
        fontSize: 12,
      },
      encoding: { x, y: { value: 0 }, text: { field: "label" } },
    },
  ];
}

export function curveSpec(chart: CurveChart): LayerSpec {
  const x = xAxis(chart);
  const color = seriesColour(chart.series);
  const dotted = chart.scattered || chart.samples.length <= DOTTED * (chart.series?.labels.length ?? 1);
  const mean = { x, y: valueAxis(chart, "mean"), color };
  const interval = { x, y: valueAxis(chart, "low"), y2: { field: "high" }, color };
  const exact = { x, y: valueAxis(chart, "exact"), detail: { field: "series", type: "nominal" as const } };

  const curves: Layer[] = [
    { mark: { type: "area", opacity: 0.2 }, encoding: interval },
    { mark: { type: "line", strokeWidth: 2.2, strokeJoin: "round" }, encoding: mean },
  ];
  if (chart.samples.some((sample) => sample.exact != null))
    curves.push({
      mark: { type: "line", color: INK, strokeWidth: 1.2, strokeDash: [4, 4] },
      encoding: exact,
    });
  // A curve cannot show a value that has no neighbour; these marks can.
  const singles: Layer[] = [
    { mark: { type: "rule", strokeWidth: 1.5 }, encoding: interval },
    {
      transform: chart.scattered ? [] : WITHOUT_NEIGHBOURS,
      mark: { type: "point", shape: "stroke", color: INK, size: 150, strokeWidth: 1.5, opacity: 1 },
      encoding: exact,
    },
  ];
  const dots: Layer = {
    mark: { type: "point", size: dotted ? 36 : 16, strokeWidth: dotted ? 1.5 : 1 },
    encoding: {
      ...mean,
      fill: dotFill(chart.series),
      // Unseen dots still answer the pointer.
      opacity: dotted ? { value: 1 } : { condition: { test: "datum.warned", value: 1 }, value: 0 },
      tooltip: TOOLTIP,
    },
  };
  const marks = { exact: chart.scattered ? "Black dashes" : "Dashed", warned: "Hollow dots" };
  return {
    ...frame(chart, marks, 340),
    layer: [...(chart.scattered ? [] : curves), ...(dotted ? singles : []), dots, ...markerLayers(chart, x)],
  };
}
