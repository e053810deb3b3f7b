import * as vega from "vega";
import { InputError } from "../../base/errors.js";
import { printable } from "../../base/printable.js";
import { ALL_METRICS } from "../../model/metrics.js";
import type { Chart } from "../charts/chart.js";
import { hasValues, keyOf } from "../charts/drawable.js";
import { viewOf } from "../charts/view.js";
import { checkMetric } from "../narrow.js";
import { type AnyResults, metricNames } from "../points.js";
import { chooseChart, type Layout } from "./choose-chart.js";

export interface FigureOptions extends Layout {
  xLabel?: string;
  yLabel?: string;
  legendLabel?: string;
  xScale?: "linear" | "log";
  yScale?: "linear" | "log";
  /** In pixels: the width of the figure, and the height of its plot. */
  width?: number;
  height?: number;
}

/** Room for the font that stands in where there is no Helvetica. */
const WIDER = 1.15;

/** About the width of a letter of Helvetica, as a share of its size. */
function letterWidth(letter: string): number {
  if (/[\s.,:;'!|ijlftI()[\]/-]/.test(letter)) return 0.3;
  if (/[mwMW%]/.test(letter) || letter >= "\u2e80") return 0.95;
  return /\p{Lu}/u.test(letter) ? 0.7 : 0.56;
}

// With no canvas to measure text, Vega takes every letter to be 0.8 wide, which leaves gaps and cuts labels short.
Object.assign(Reflect.get(vega, "textMetrics"), {
  width: ({ fontSize = 11, limit = 0 }, text: unknown): number => {
    const width = [...String(text ?? "")].reduce(
      (sum, letter) => sum + WIDER * letterWidth(letter) * fontSize,
      0,
    );
    // Text that reaches its limit is cut there.
    return limit > 0 ? Math.min(width, limit) : width;
  },
});

const labelOf = (given: string | undefined, usual: string): string =>
  given === undefined ? usual : printable(given);

/** The options name the axes as they are drawn, and a chart of dots has its values along the horizontal one. */
function restyled(chart: Chart, options: FigureOptions): Chart {
  const { xLabel, yLabel, xScale, yScale, legendLabel } = options;
  const [along, values, valueScale] =
    chart.kind === "dots" ? [yLabel, xLabel, xScale] : [xLabel, yLabel, yScale];
  const styled = structuredClone(chart);
  styled.x.title = labelOf(along, chart.x.title);
  // A map has its series up the side, and its values in the legend.
  const [valueLabel, seriesLabel] = chart.kind === "heat" ? [legendLabel, yLabel] : [values, legendLabel];
  styled.y.title = labelOf(valueLabel, chart.y.title);
  if (styled.series) styled.series.title = labelOf(seriesLabel, styled.series.title);
  if (valueScale) styled.y.log = valueScale === "log";
  if (xScale && styled.kind === "curves") {
    styled.x.log = xScale === "log";
    if (styled.x.log && (styled.x.time || styled.samples.some(({ x }) => x <= 0)))
      throw new InputError("`xScale: log` needs an axis whose values are all above 0");
  }
  return styled;
}

export async function svgOf(chart: Chart, { width = 480, height }: FigureOptions = {}): Promise<string> {
  const view = viewOf(chart, { width, height }, { renderer: "none" });
  const svg = (await view.toSVG()).replace(/[\ufffe\uffff]/g, "\ufffd");
  view.finalize();
  return `${svg}\n`;
}

/** A metric as an SVG file with no title in it, and the words that a caption would need. */
export async function figureOf(
  results: AnyResults,
  metric: string,
  options: FigureOptions = {},
): Promise<{ svg: string; caption: string }> {
  checkMetric(metric, [...new Set([...metricNames(results.points), ...ALL_METRICS])], "figure");
  const chart = restyled(chooseChart(results, metric, options), options);
  if (!hasValues(chart))
    throw new InputError(`these results have no value of ${metric}${chart.y.log ? " above 0" : ""} to draw`);
  return {
    svg: await svgOf(chart, options),
    caption: [`${chart.title}.`, ...chart.notes, ...keyOf(chart)].join(" "),
  };
}
