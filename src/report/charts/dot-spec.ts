import type { DotChart, Size } from "./chart.js";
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

export function dotSpec(chart: DotChart, size: Size): LayerSpec {
  const count = chart.series?.labels.length ?? 1;
  const { color, dot } = seriesLook(chart.series, size);
  const row = {
    y: {
      field: "x",
      type: "ordinal" as const,
      scale: { domain: [...chart.x.labels.keys()], ...(count > 1 && { paddingInner: 0.35 }) },
      axis: {
        title: chart.x.title || null,
        labelExpr: "xLabels[datum.value]",
        labelLimit: size.width * 0.42,
        maxExtent: size.width,
        labelPadding: 8,
        ticks: false,
        domain: false,
        grid: true,
      },
    },
    ...(count > 1 && { yOffset: { field: "series", type: "nominal" as const } }),
  };
  const x = (field: "mean" | "low" | "exact") => valueAxis(chart, field, size.width < 500 ? 3 : 6);
  const height = size.height ?? Math.max(70, chart.x.labels.length * (count > 1 ? 22 * count : 26));
  const beyond = [1, -1].map(
    (side): Layer => ({
      transform: [{ filter: `datum.beyond === ${side}` }],
      mark: arrow(90 * side),
      encoding: { ...row, x: { value: side > 0 ? "width" : 0 }, color, tooltip: TOOLTIP },
    }),
  );
  return {
    ...frame(chart, { ...size, height }),
    layer: [
      {
        mark: { type: "rule", strokeWidth: 2.5 },
        encoding: { ...row, x: x("low"), x2: { field: "high" }, color },
      },
      {
        mark: { type: "point", size: 55, strokeWidth: 1.5, opacity: 1 },
        encoding: { ...row, x: x("mean"), ...dot, tooltip: TOOLTIP },
      },
      {
        mark: { type: "tick", orient: "vertical", color: INK, size: 14, thickness: 1.5, opacity: 1 },
        encoding: { ...row, x: x("exact"), tooltip: TOOLTIP },
      },
      {
        transform: [{ filter: "datum.openAbove" }],
        mark: { ...arrow(90), xOffset: 13 },
        encoding: { ...row, x: x("mean"), color },
      },
      ...beyond,
    ],
  };
}
