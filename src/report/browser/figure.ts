import { Error as ERRORS_ONLY, logger, parse, type TooltipHandler, View } from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import type { Chart } from "../page/chart.js";
import { curveSpec } from "./curve-spec.js";
import { element } from "./dom.js";
import { dotSpec } from "./dot-spec.js";
import { heatSpec } from "./heat-spec.js";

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

function specOf(chart: Chart): TopLevelSpec {
  if (chart.kind === "curves") return curveSpec(chart);
  return chart.kind === "dots" ? dotSpec(chart) : heatSpec(chart);
}

async function save(view: View, title: string): Promise<void> {
  const href = URL.createObjectURL(new Blob([await view.toSVG()], { type: "image/svg+xml" }));
  const name = title
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 80)
    .replace(/^-|-$/g, "");
  element("a", { href, download: `${name}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Adds a place for a chart to `parent`. The function returned draws there, or hides the place if given nothing. */
export function addFigure(parent: Element): (chart?: Chart) => void {
  const figure = element("figure");
  parent.append(figure);
  let current: View | undefined;

  return (chart) => {
    current?.finalize();
    figure.hidden = !chart;
    figure.replaceChildren();
    if (!chart) return;
    if (!chart.samples.some(({ mean }) => mean !== null && (mean > 0 || !chart.y.log))) {
      figure.append(element("p", {}, `${chart.title}: no values${chart.y.log ? " above 0" : ""} to draw.`));
      return;
    }
    // Vega warns of every layer without data, and many charts have no exact values.
    const quiet = logger(ERRORS_ONLY);
    const container = element("div");
    const view = new View(parse(compile(specOf(chart), { logger: quiet }).spec), {
      renderer: "svg",
      container,
      tooltip: showTip,
      logger: quiet,
    });
    view.description(chart.title);
    figure.append(container, element("button", { onclick: () => save(view, chart.title) }, "Save as SVG"));
    current = view;
    void view.runAsync();
  };
}
