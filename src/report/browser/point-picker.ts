import type { Categories } from "../page/chart.js";
import type { Detail, Overview } from "../page/data.js";
import { spread } from "../page/spread.js";
import { dataBlock } from "./blocks.js";
import { checkbox, element } from "./dom.js";
import { labelAt, levelAt } from "./grid.js";

/** Up to this many points start out drawn together; of more, half as many do. */
const OVERLAID = 10;

/** The points that the reader has ticked. */
export interface Picked {
  points: { label: string; detail: Detail }[];
  /** Their legend, unless the run has one point only. */
  series?: Categories;
}

function legendOf({ factors }: Overview, points: number[]): Categories | undefined {
  if (factors.length === 0) return undefined;
  const values = (point: number): string[] => factors.map((factor) => factor.labels[levelAt(factor, point)]);
  return {
    title: factors.map(({ title }) => title).join(", "),
    labels: points.map((point) => values(point).join(", ")),
  };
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
