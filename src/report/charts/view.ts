import { Error as ERRORS_ONLY, logger, parse, View, type ViewOptions } from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import type { Chart, Size } from "./chart.js";
import { curveSpec } from "./curve-spec.js";
import { dotSpec } from "./dot-spec.js";
import { heatSpec } from "./heat-spec.js";

function specOf(chart: Chart, size: Size): TopLevelSpec {
  if (chart.kind === "curves") return curveSpec(chart, size);
  return chart.kind === "dots" ? dotSpec(chart, size) : heatSpec(chart, size);
}

/** A chart ready to draw, in a page or to a string. Its title and notes are left to a caption. */
export function viewOf(chart: Chart, size: Size, options: ViewOptions): View {
  // Vega warns of every layer without data, and many charts have no exact values.
  const quiet = logger(ERRORS_ONLY);
  return new View(parse(compile(specOf(chart, size), { logger: quiet }).spec), { ...options, logger: quiet });
}
