import type { Categories } from "../charts/chart.js";
import { labelAt, legendOf } from "../charts/grid.js";
import type { Detail, Overview } from "../page/data.js";
import { spread } from "../spread.js";
import { dataBlock } from "./blocks.js";
import { checkbox, element } from "./dom.js";

/** Up to this many points start out drawn together; of more, half as many do. */
const OVERLAID = 10;

/** The points that the reader has ticked. */
export interface Picked {
  points: { label: string; detail: Detail }[];
  /** Their legend, unless the run has one point only. */
  series?: Categories;
}

/** Adds a box to tick for each point that has details. The function returned gives those now ticked. */
export function addPointPicker(parent: HTMLElement, overview: Overview, changed: () => void): () => Picked {
  const { detailed, factors } = overview;
  const ticked = new Set(detailed.length > OVERLAID ? spread(detailed, OVERLAID / 2) : detailed);
  const boxes = detailed.map((point) =>
    checkbox(labelAt(factors, point), ticked.has(point), (checked) => {
      if (checked) ticked.add(point);
      else ticked.delete(point);
      changed();
    }),
  );
  if (boxes.length > 1) parent.append(element("div", { className: "picker" }, ...boxes));
  return () => {
    const points = detailed.filter((point) => ticked.has(point));
    return {
      points: points.map((point) => ({
        label: labelAt(factors, point),
        detail: dataBlock<Detail>(`detail-${point}`),
      })),
      series: legendOf(overview, points),
    };
  };
}
