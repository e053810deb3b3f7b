import type { Categories, HeatChart, Size } from "./chart.js";
import { frame, INK, type Layer, type LayerSpec, NUMBER_LABEL, TOOLTIP } from "./spec-parts.js";

/** The most cells along an axis that get a label. */
const LABELLED = 15;
/** The least cell, in pixels, that has room for its value. */
const WRITTEN = { width: 32, height: 28 };
const WHOLE = [0, 1];

function cellAxis({ title, labels }: Categories, field: "x" | "series", size: Size) {
  const domain = [...labels.keys()];
  return {
    field,
    type: "ordinal" as const,
    scale: { domain, reverse: field === "series" },
    axis: {
      title,
      values: domain.filter((i) => i % Math.ceil(domain.length / LABELLED) === 0),
      labelExpr: `${field}Labels[datum.value]`,
      labelAngle: 0,
      labelOverlap: true,
      labelSeparation: 6,
      labelLimit: size.width / 4,
      domain: false,
    },
  };
}

export function heatSpec(chart: HeatChart, size: Size): LayerSpec {
  const [columns, rows] = [chart.x.labels.length, chart.series.labels.length];
  const height = Math.min(420, Math.max(140, rows * 36));
  const cell = { x: cellAxis(chart.x, "x", size), y: cellAxis(chart.series, "series", size) };
  const side = Math.min((0.75 * size.width) / columns, height / rows, 18);
  const isShares = chart.shares && !chart.y.log;
  const shade = {
    field: "mean",
    type: "quantitative",
    scale: {
      scheme: "viridis",
      nice: true,
      type: chart.y.log ? "log" : "linear",
      ...(isShares && { domain: WHOLE }),
    },
  } as const;
  const written =
    isShares && (0.75 * size.width) / columns >= WRITTEN.width && height / rows >= WRITTEN.height;
  const values: Layer = {
    transform: [{ filter: "isValid(datum.mean)" }],
    mark: { type: "text", fontSize: 12, color: { expr: `datum.mean < 0.55 ? 'white' : '${INK}'` } },
    encoding: { ...cell, text: { field: "mean", type: "quantitative", format: ".0%" }, tooltip: TOOLTIP },
  };
  const legend = {
    type: "gradient",
    title: chart.y.title,
    labelExpr: isShares ? "format(datum.value, '.0%')" : NUMBER_LABEL,
    orient: "bottom",
    gradientLength: 240,
    ...(isShares && { tickCount: 2 }),
  } as const;
  return {
    ...frame(chart, { ...size, height }),
    layer: [
      {
        // Cells overlap by a pixel, or small ones would show seams.
        mark: { type: "rect", width: { expr: "bandwidth('x') + 1" }, height: { expr: "bandwidth('y') + 1" } },
        encoding: {
          ...cell,
          color: { ...shade, legend },
          tooltip: TOOLTIP,
        },
      },
      ...(written ? [values] : []),
      {
        transform: [{ filter: "datum.warned && isValid(datum.mean)" }],
        mark: {
          type: "circle",
          color: "white",
          stroke: INK,
          strokeWidth: side / 30,
          size: (side / 2.5) ** 2,
          yOffset: written ? -11 : 0,
          opacity: 1,
        },
        encoding: { ...cell, tooltip: TOOLTIP },
      },
      {
        transform: [{ filter: "datum.beyond" }],
        mark: { type: "point", shape: "triangle-up", color: INK, size: (side / 2) ** 2, opacity: 1 },
        encoding: { ...cell, tooltip: TOOLTIP },
      },
    ],
  };
}
