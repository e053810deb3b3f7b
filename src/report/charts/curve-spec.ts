import type { CurveChart, Size } from "./chart.js";
import { isDense } from "./drawable.js";
import { shadeLayers } from "./shades.js";
import {
  arrow,
  frame,
  INK,
  type Layer,
  type LayerSpec,
  seriesLook,
  TOOLTIP,
  valueAxis,
} from "./spec-parts.js";
import { type XAxis, xAxis } from "./x-axis.js";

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

/** Steps often coincide, and the first series must still show beneath the others. */
const FIRST_BOLD = { expr: "datum.series === 0 ? 4 : 1.5" };

function markerLayers({ marker }: CurveChart, x: XAxis["x"]): Layer[] {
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

function levelLayers({ levels }: CurveChart, y: ReturnType<typeof valueAxis>): Layer[] {
  if (!levels) return [];
  const data = { values: levels.map(({ y: mean, label }) => ({ mean, label })) };
  return [
    { data, mark: { type: "rule", color: INK, strokeWidth: 1.2, strokeDash: [2, 3] }, encoding: { y } },
    {
      data,
      mark: { type: "text", color: INK, align: "left", baseline: "top", dx: 4, dy: 4, fontSize: 12 },
      encoding: { x: { value: 0 }, y, text: { field: "label" } },
    },
  ];
}

export function curveSpec(chart: CurveChart, size: Size): LayerSpec {
  const { x, labels } = xAxis(chart, size);
  const { color, dot } = seriesLook(chart.series, size);
  const height = size.height ?? Math.round(Math.min(320, Math.max(190, size.width * 0.45)));
  const count = chart.series?.labels.length ?? 1;
  const dense = isDense(chart);
  const y = (field: "mean" | "firm" | "low" | "exact") => valueAxis(chart, field, height < 220 ? 4 : 6);
  const mean = { x, y: y("mean"), color };
  const interval = { x, y: y("low"), y2: { field: "high" }, color };
  const exact = { x, y: y("exact"), detail: { field: "series", type: "nominal" as const } };

  // Lower bounds sink towards a horizon, and a full line would pass that off as a recovery.
  const bounds = chart.x.time && chart.samples.some(({ high, low }) => high === null && low);
  const curves: Layer[] = [
    { mark: { type: "area", opacity: 0.2 }, encoding: interval },
    {
      mark: { type: "line", strokeWidth: chart.stepped ? FIRST_BOLD : 2, strokeJoin: "round" },
      encoding: bounds ? { ...mean, y: y("firm") } : mean,
    },
  ];
  if (bounds) curves.push({ mark: { type: "line", strokeWidth: 1.2, strokeDash: [2, 3] }, encoding: mean });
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
    mark: { type: "point", size: dense ? 28 : 40, strokeWidth: 1.3 },
    encoding: {
      ...mean,
      ...dot,
      // Unseen dots still answer the pointer.
      opacity: { condition: { test: "datum.dotted", value: 1 }, value: 0 },
      tooltip: TOOLTIP,
    },
  };
  const arrows: Layer[] = [
    { transform: [{ filter: "datum.openAbove" }], mark: { ...arrow(0), yOffset: -12 }, encoding: mean },
    ...[1, -1].map(
      (side): Layer => ({
        transform: [{ filter: `datum.beyond === ${side}` }],
        // Side by side, or those of several series would hide each other.
        mark: {
          ...arrow(side > 0 ? 0 : 180),
          xOffset: { expr: `(datum.series - ${(count - 1) / 2}) * ${Math.min(7, 24 / count)}` },
        },
        encoding: { x, y: { value: side > 0 ? 6 : height - 6 }, color, tooltip: TOOLTIP },
      }),
    ),
  ];
  return {
    ...frame(chart, { ...size, height }, labels),
    layer: [
      ...shadeLayers(chart, x),
      ...(chart.scattered ? [] : curves),
      ...(dense || chart.stepped ? [] : singles),
      dots,
      ...arrows,
      ...markerLayers(chart, x),
      ...levelLayers(chart, y("mean")),
    ],
  };
}
