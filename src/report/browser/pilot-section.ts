import { counted, grouped } from "../../base/words.js";
import type { Chart } from "../charts/chart.js";
import { labelAt } from "../charts/grid.js";
import { significant } from "../digits.js";
import type { Overview } from "../page/data.js";
import { chooser, controls } from "./dom.js";
import { addFigure } from "./figure.js";

function pilotChart({ step, systemSize, warmup }: Overview["pilots"][number], label: string): Chart {
  return {
    kind: "curves",
    title: "Customers present in the pilot runs",
    notes: ["Each replication discards the arrivals before the cut.", ...(label ? [`At ${label}.`] : [])],
    x: { title: "Arrivals" },
    y: { title: "Customers present" },
    marker: { x: warmup, label: `cut after ${counted(warmup, "arrival")}` },
    samples: systemSize.map((mean, i) => ({
      series: 0,
      x: (i + 0.5) * step,
      mean,
      tip: `arrivals ${grouped(i * step + 1)} to ${grouped((i + 1) * step)}\n${significant(mean, 3)}`,
    })),
  };
}

export function fillPilots(section: HTMLElement, { pilots, factors }: Overview): void {
  const labels = pilots.map(({ point }) => labelAt(factors, point));
  const show = (i: number): void => draw(pilotChart(pilots[i], labels[i]));
  if (pilots.length > 1) section.append(controls(chooser("Point", labels, 0, show)));
  const draw = addFigure(section);
  show(0);
}
