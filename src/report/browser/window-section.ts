import { percent, significant } from "../digits.js";
import type { Chart } from "../page/chart.js";
import type { Overview } from "../page/data.js";
import { sampleOf } from "../page/reading.js";
import { metricTitle } from "../points.js";
import { readingsOf } from "./blocks.js";
import { chooser, controls } from "./dom.js";
import { addFigure } from "./figure.js";
import { addPointPicker, type Picked } from "./point-picker.js";

function windowChart({ points, series }: Picked, metric: string, confidence: number): Chart {
  const samples = points.flatMap(({ label, detail: { windows } }, i) => {
    if (!windows?.metrics[metric]) return [];
    const readings = readingsOf(windows.metrics[metric]);
    return windows.bounds.map(([start, end], window) => {
      const heading = `${label}\ntime ${significant(start, 10)} to ${significant(end, 10)}`.trim();
      return sampleOf(readings(window), i, (start + end) / 2, heading);
    });
  });
  return {
    kind: "curves",
    title: `${metricTitle(metric)} over time`,
    notes: [`Simulated, with ${percent(confidence)} intervals, at the middle of each window.`],
    x: { title: "time" },
    y: { title: metric },
    series,
    samples,
  };
}

export function fillWindows(section: HTMLElement, overview: Overview): void {
  const { metrics, confidence } = overview;
  let metric = overview.firstMetric;
  const choose = (i: number): void => {
    metric = metrics[i];
    redraw();
  };
  section.append(controls(chooser("Metric", metrics.map(metricTitle), metrics.indexOf(metric), choose)));
  const picked = addPointPicker(section, overview, redraw);
  const draw = addFigure(section);

  function redraw(): void {
    draw(windowChart(picked(), metric, confidence));
  }
  redraw();
}
