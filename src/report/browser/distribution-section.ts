import { significant } from "../digits.js";
import { DISTRIBUTED, type Distributed } from "../levels.js";
import type { Chart, Sample } from "../page/chart.js";
import type { Binned, Overview } from "../page/data.js";
import { checkbox, controls } from "./dom.js";
import { addFigure } from "./figure.js";
import { addPointPicker, type Picked } from "./point-picker.js";

function samplesOf({ from, width, simulated, exact }: Binned, series: number, label: string): Sample[] {
  return simulated.map((mean, bin) => {
    const first = from + bin * width;
    const levels = width > 1 ? `each of ${first} to ${first + width - 1}` : first;
    const tip = [label, `${levels}: ${significant(mean, 3)}`, exact && `exact ${significant(exact[bin], 3)}`];
    return {
      series,
      x: first + (width - 1) / 2,
      mean,
      exact: exact?.[bin],
      tip: tip.filter(Boolean).join("\n"),
    };
  });
}

function distributionChart({ points, series }: Picked, name: Distributed, log: boolean): Chart {
  const curves = points.map(({ detail }) => detail.distributions[name]);
  const distances = curves.flatMap((curve) => curve?.distance ?? []);
  const notes = ["Simulated share of time."];
  if (distances.length > 0) {
    const largest = `${distances.length > 1 ? "at most " : ""}${significant(Math.max(...distances), 2)}`;
    notes.push(`Kolmogorov distance from the exact distribution: ${largest}.`);
  }
  return {
    kind: "curves",
    title: `Distribution of ${name}`,
    notes,
    x: { title: `customers in the ${name === "orbitSize" ? "orbit" : "system"}` },
    y: { title: "probability", log },
    series,
    samples: curves.flatMap((curve, i) => (curve ? samplesOf(curve, i, points[i].label) : [])),
  };
}

export function fillDistributions(section: HTMLElement, overview: Overview): void {
  let log = false;
  const toggle = (checked: boolean): void => {
    log = checked;
    redraw();
  };
  section.append(controls(checkbox("Log values", log, toggle)));
  const picked = addPointPicker(section, overview, redraw);
  const figures = DISTRIBUTED.toReversed().map((name) => ({ name, draw: addFigure(section) }));

  function redraw(): void {
    const points = picked();
    for (const { name, draw } of figures) {
      const chart = distributionChart(points, name, log);
      // A model without an orbit has nothing to show for it.
      draw(name === "orbitSize" && chart.samples.every(({ x }) => x === 0) ? undefined : chart);
    }
  }
  redraw();
}
