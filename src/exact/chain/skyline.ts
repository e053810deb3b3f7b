import type { Graph } from "./explore.js";

/** An order of the reachable states, and how far elimination in that order can fill each row of the rate matrix. */
export interface Skyline {
  order: Int32Array;
  /** Each state's place in `order`. */
  place: Int32Array;
  /** The first and last column of each row. */
  low: Int32Array;
  high: Int32Array;
  /** Where each row's part right of the diagonal is stored. */
  offset: Float64Array;
  widestLeft: number;
  widestRight: number;
  /** An upper bound on the multiply-adds. */
  work: number;
}

function skyline({ first, end, targets }: Graph, order: Int32Array): Skyline {
  const size = order.length;
  const place = new Int32Array(first.length);
  for (let i = 0; i < size; i++) place[order[i]] = i;
  const [low, high] = [new Int32Array(size), new Int32Array(size)];
  // Sums of the left widths from each row to the last.
  const widths = new Float64Array(size + 1);
  let [lowest, widestLeft, widestRight, work] = [size, 0, 0, 0];
  for (let i = size - 1; i >= 0; i--) {
    let highest = i;
    lowest = Math.min(lowest, i);
    for (let edge = first[order[i]]; edge < end[order[i]]; edge++) {
      lowest = Math.min(lowest, place[targets[edge]]);
      highest = Math.max(highest, place[targets[edge]]);
    }
    low[i] = lowest;
    high[i] = highest;
    widths[i] = widths[i + 1] + i - lowest;
    widestLeft = Math.max(widestLeft, i - lowest);
    widestRight = Math.max(widestRight, highest - i);
    work += widths[i + 1] - widths[highest + 1] + 3 * (highest - lowest);
  }
  const offset = new Float64Array(size + 1);
  for (let i = 0; i < size; i++) offset[i + 1] = offset[i] + high[i] - i;
  return { order, place, low, high, offset, widestLeft, widestRight, work };
}

/** Orders states that are numbered level by level as they are, or across the levels, whichever makes elimination cheaper. */
export function cheaperSkyline(graph: Graph, levels: number): Skyline {
  const { length } = graph.reachable;
  const [byLevel, across] = [
    (i: number) => i,
    (i: number) => (i % levels) * (length / levels) + Math.floor(i / levels),
  ].map((stateAt) => {
    const order = new Int32Array(length);
    let found = 0;
    for (let i = 0; i < length; i++) if (graph.reachable[stateAt(i)]) order[found++] = stateAt(i);
    return skyline(graph, order.subarray(0, found));
  });
  return byLevel.work <= across.work ? byLevel : across;
}
