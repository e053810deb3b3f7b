import type { DotChart } from "../page/chart.js";
import { dotFill, frame, INK, type LayerSpec, seriesColour, TOOLTIP, valueAxis } from "./spec-parts.js";

export function dotSpec(chart: DotChart): LayerSpec {
  const count = chart.series?.labels.length ?? 1;
  const color = seriesColour(chart.series);
  const row = {
    y: {
      field: "x",
      type: "ordinal" as const,
      scale: { domain: [...chart.x.labels.keys()], ...(count > 1 && { paddingInner: 0.35 }) },
      axis: {
        title: null,
        labelExpr: "xLabels[datum.value]",
        labelLimit: 340,
        labelColor: INK,
        labelPadding: 8,
        ticks: false,
        domain: false,
        grid: true,
      },
    },
    ...(count > 1 && { yOffset: { field: "series", type: "nominal" as const } }),
  };
  const height = Math.max(90, chart.x.labels.length * (count > 1 ? 22 * count : 26));
  return {
    ...frame(chart, { exact: "Black ticks", warned: "Hollow dots" }, height),
    layer: [
      {
        mark: { type: "rule", strokeWidth: 2.5 },
        encoding: { ...row, x: valueAxis(chart, "low"), x2: { field: "high" }, color },
      },
      {
        mark: { type: "point", size: 55, strokeWidth: 1.5, opacity: 1 },
        encoding: {
          ...row,
          x: valueAxis(chart, "mean"),
          color,
          fill: dotFill(chart.series),
          tooltip: TOOLTIP,
        },
      },
      {
        mark: { type: "tick", orient: "vertical", color: INK, size: 14, thickness: 1.5, opacity: 1 },
        encoding: { ...row, x: valueAxis(chart, "exact"), tooltip: TOOLTIP },
      },
    ],
  };
}
