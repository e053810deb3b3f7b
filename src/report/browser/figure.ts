import type { TooltipHandler, View } from "vega";
import type { Chart } from "../charts/chart.js";
import { hasValues, keyOf } from "../charts/drawable.js";
import { viewOf } from "../charts/view.js";
import { element } from "./dom.js";

const tip = element("div", { className: "tip", hidden: true });
document.body.append(tip);

const showTip: TooltipHandler = (_handler, event, _item, value) => {
  tip.hidden = !value;
  // A view that is being removed calls this with no value and no event.
  if (!value) return;
  tip.textContent = String(value);
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 24))}px`;
  tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight)}px`;
};

async function save(view: View, title: string): Promise<void> {
  const href = URL.createObjectURL(new Blob([await view.toSVG()], { type: "image/svg+xml" }));
  const name = title
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 80)
    .replace(/^-|-$/g, "");
  element("a", { href, download: `${name}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

type Draw = (chart?: Chart) => void;

/** Adds a place for a chart to `parent`. The function returned draws there, or hides the place if given nothing. */
export function addFigure(parent: Element, height?: number): Draw {
  const figure = element("figure");
  parent.append(figure);
  let shown: { chart: Chart; view: View; width: number } | undefined;

  const draw: Draw = (chart) => {
    shown?.view.finalize();
    shown = undefined;
    figure.hidden = !chart;
    figure.replaceChildren();
    if (!chart) return;
    const title = element("h3", {}, chart.title);
    if (!hasValues(chart)) {
      const note = element("p", {}, `No values${chart.y.log ? " above 0" : ""} to draw.`);
      figure.append(element("figcaption", {}, title, note));
      return;
    }
    const width = figure.clientWidth;
    const container = element("div");
    const view = viewOf(chart, { width, height }, { renderer: "svg", container, tooltip: showTip });
    view.description(chart.title);
    const button = element("button", { onclick: () => save(view, chart.title) }, "Save as SVG");
    const notes = element("p", {}, [...chart.notes, ...keyOf(chart)].join(" "));
    figure.append(element("figcaption", {}, button, title, notes), container);
    shown = { chart, view, width };
    void view.runAsync();
  };
  // Drawn anew and not scaled, so that its text keeps its size.
  new ResizeObserver(() =>
    requestAnimationFrame(() => {
      if (shown && Math.abs(figure.clientWidth - shown.width) > 20) draw(shown.chart);
    }),
  ).observe(figure);
  return draw;
}

/** Adds a row of small charts. The function returned draws them, with the notes left to the large chart beside them. */
export function addSmallFigures(parent: Element): (charts: Chart[]) => void {
  const row = element("div", { className: "small" });
  parent.append(row);
  const places: Draw[] = [];
  return (charts) => {
    while (places.length < charts.length) places.push(addFigure(row));
    for (const [i, draw] of places.entries()) draw(charts[i] && { ...charts[i], notes: [] });
  };
}
