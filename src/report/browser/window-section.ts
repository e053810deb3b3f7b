import type { Chart } from "../charts/chart.js";
import { windowChart } from "../charts/window-chart.js";
import type { Overview } from "../page/data.js";
import { readingsOf } from "./blocks.js";
import { controls, metricChooser } from "./dom.js";
import { addFigure, addSmallFigures } from "./figure.js";
import { addPointPicker, type Picked } from "./point-picker.js";

function chartOf(overview: Overview, { points, series }: Picked, metric: string): Chart {
  const courses = points.map(({ label, detail: { windows } }) => {
    const packed = windows?.metrics[metric];
    return windows && packed
      ? { label, bounds: windows.bounds, readings: readingsOf(packed, metric) }
      : undefined;
  });
  return windowChart(
    overview,
    metric,
    courses.filter((course) => course !== undefined),
    series,
  );
}

export function fillWindows(section: HTMLElement, overview: Overview): void {
  const bar = controls();
  section.append(bar);
  const picked = addPointPicker(section, overview, redraw);
  const [draw, drawSmall] = [addFigure(section), addSmallFigures(section)];
  const metrics = Object.keys(picked().points[0].detail.windows?.metrics ?? {});
  const leading = overview.leading.filter((name) => metrics.includes(name));
  let metric = leading[0] ?? metrics[0];
  const choose = (next: string): void => {
    metric = next;
    redraw();
  };
  bar.append(metricChooser(metrics, metric, choose));

  function redraw(): void {
    const points = picked();
    draw(chartOf(overview, points, metric));
    drawSmall(leading.filter((name) => name !== metric).map((name) => chartOf(overview, points, name)));
  }
  redraw();
}
