// The shaded stretches of a chart over time.
import type { TimeUnit } from "../../base/units.js";
import { durationText } from "../clock.js";
import type { CurveChart, Shade } from "./chart.js";
import type { Layer } from "./spec-parts.js";
import type { XAxis } from "./x-axis.js";

const GREY = "#596273";
/** Of all the shades together, where they overlap. */
const DARKEST = { one: 0.13, many: 0.25 };
/** More shades than this are not listed one by one. */
const LISTED = 3;

export function distinctShades(shades: readonly Shade[]): Shade[] {
  return [...new Map(shades.map((shade) => [JSON.stringify(shade), shade])).values()];
}

export function shadeNotes(shades: readonly Shade[], unit?: TimeUnit): string[] {
  const texts = shades.map(
    ({ from, to, label }) => `${label} from ${durationText(from, unit)} to ${durationText(to, unit)}`,
  );
  if (texts.length > LISTED) return ["Shaded: the disturbances, darker where they overlap."];
  return texts.length > 0 ? [`Shaded: ${texts.join("; ")}.`] : [];
}

export function shadeLayers({ shades = [] }: CurveChart, x: XAxis["x"]): Layer[] {
  if (shades.length === 0) return [];
  const depth = Math.max(
    ...shades.map((at) => shades.filter(({ from, to }) => from <= at.from && at.from < to).length),
  );
  const labels = [...new Set(shades.map(({ label }) => label))];
  const area: Layer = {
    data: { values: shades.map(({ from, to }) => ({ x: from, to })) },
    mark: { type: "rect", color: GREY, opacity: Math.min(DARKEST.one, DARKEST.many / depth) },
    encoding: { x, x2: { field: "to" } },
  };
  // Several labels would run into each other, and the notes have them.
  if (labels.length > 1) return [area];
  const label: Layer = {
    data: { values: [{ x: Math.min(...shades.map(({ from }) => from)), label: labels[0] }] },
    mark: { type: "text", color: GREY, align: "left", baseline: "bottom", dy: -4, fontSize: 12 },
    encoding: { x, y: { value: 0 }, text: { field: "label" } },
  };
  return [area, label];
}
