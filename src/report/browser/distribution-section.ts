import { distributionChart } from "../charts/distribution-chart.js";
import type { Overview } from "../page/data.js";
import { checkbox, controls } from "./dom.js";
import { addFigure } from "./figure.js";
import { addPointPicker } from "./point-picker.js";

export function fillDistributions(section: HTMLElement, overview: Overview): void {
  let log = false;
  const toggle = (checked: boolean): void => {
    log = checked;
    redraw();
  };
  section.append(controls(checkbox("Log values", log, toggle)));
  const picked = addPointPicker(section, overview, redraw);
  const figures = (["systemSize", "orbitSize", "attempts"] as const).map((name) => ({
    name,
    draw: addFigure(section),
  }));

  function redraw(): void {
    const { points, series } = picked();
    for (const { name, draw } of figures) {
      const curves = points.map(({ label, detail }) => ({ label, binned: detail.distributions[name] }));
      const chart = distributionChart(name, curves, series);
      chart.y.log = log;
      // A model without an orbit has nothing to show for it, nor for attempts.
      const least = { systemSize: -1, orbitSize: 0, attempts: 1 }[name];
      draw(chart.samples.every(({ x }) => x <= least) ? undefined : chart);
    }
  }
  redraw();
}
