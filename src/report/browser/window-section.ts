import type { Chart } from "../charts/chart.js";
import { windowChart } from "../charts/window-chart.js";
import type { Overview } from "../page/data.js";
import { readingsOf } from "./blocks.js";
import { controls, element, metricChooser } from "./dom.js";
import { addFigure, addSmallFigures } from "./figure.js";
import { addPointPicker, type Picked } from "./point-picker.js";

const COURSE_HEIGHT = 180;
/** What a storm shows after its course, until the reader chooses. */
const BACKLOG = "systemSize";

function chartOf(overview: Overview, { points, series }: Picked, metric: string): Chart {
  const courses = points.map(({ label, detail: { windows } }) => {
    const packed = windows?.metrics[metric];
    return windows && packed
      ? { label, bounds: windows.bounds, shades: windows.shades, readings: readingsOf(packed, metric) }
      : undefined;
  });
  return windowChart(
    overview,
    metric,
    courses.filter((course) => course !== undefined),
    series,
  );
}

/** A storm's three charts stand one above the other, so that their times line up, and the choice of a metric follows. */
export function fillWindows(section: HTMLElement, overview: Overview): void {
  const course = overview.storm?.course ?? [];
  const bar = controls();
  if (!overview.storm) section.append(bar);
  const picked = addPointPicker(section, overview, redraw);
  const drawCourse = course.map(() => addFigure(section, COURSE_HEIGHT));
  if (overview.storm)
    section.append(
      ...section.querySelectorAll("#recovery"),
      element("section", {}, element("h2", {}, "Other metrics over time"), bar),
    );
  const [draw, drawSmall] = [addFigure(section), addSmallFigures(section)];
  const metrics = Object.keys(picked().points[0]?.detail.windows?.metrics ?? {});
  const leading = (overview.storm ? [BACKLOG] : overview.leading).filter((name) => metrics.includes(name));
  let metric = leading[0] ?? metrics[0];
  const choose = (next: string): void => {
    metric = next;
    redraw();
  };
  bar.append(metricChooser(metrics, metric, choose));

  function redraw(): void {
    const points = picked();
    for (const [i, name] of course.entries()) {
      const chart = chartOf(overview, points, name);
      // What the three share is said once.
      const said = i > 0 ? chartOf(overview, points, course[0]).notes : [];
      drawCourse[i]({ ...chart, notes: chart.notes.filter((note) => !said.includes(note)) });
    }
    draw(chartOf(overview, points, metric));
    const others = overview.storm ? [] : leading.filter((name) => name !== metric);
    drawSmall(others.map((name) => chartOf(overview, points, name)));
  }
  redraw();
}
