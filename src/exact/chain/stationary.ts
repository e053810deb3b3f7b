import { type Budget, TooLarge } from "../budget.js";
import type { Graph } from "./explore.js";
import type { Skyline } from "./skyline.js";

const MOST_STORED = 50_000_000;
/** Smaller shares are dropped: they change nothing, and arithmetic near underflow is very slow. */
const TINY = 1e-150;
const SCALE = 2 ** 300;

interface Factors {
  /** Rates from each state to later ones, as they stood when those were eliminated. */
  onward: Float64Array;
  /** Each state's rate to earlier ones. */
  back: Float64Array;
  /** The last state that cannot reach an earlier one; those before it have no probability. */
  root: number;
}

function addScaled(
  row: Float64Array,
  from: number,
  to: number,
  source: Float64Array,
  shift: number,
  factor: number,
): void {
  let j = from;
  for (; j + 3 < to; j += 4) {
    row[j] += factor * source[j + shift];
    row[j + 1] += factor * source[j + shift + 1];
    row[j + 2] += factor * source[j + shift + 2];
    row[j + 3] += factor * source[j + shift + 3];
  }
  for (; j < to; j++) row[j] += factor * source[j + shift];
}

/** Removes the states from the last to the first, redirecting the flow through each to where it would go next. */
function eliminate(
  graph: Graph,
  { order, place, low, high, offset, widestLeft, widestRight }: Skyline,
): Factors {
  const onward = new Float64Array(offset[order.length]);
  const back = new Float64Array(order.length);
  const row = new Float64Array(order.length);
  // Where each recently removed state leads, in a ring; column j of state k is at `shiftOf(k)` + j.
  const exits = new Float64Array((widestRight + 1) * widestLeft);
  const shiftOf = (k: number): number => (k % (widestRight + 1)) * widestLeft - low[k];
  for (let i = order.length - 1; i > 0 || (i === 0 && high[0] > 0); i--) {
    for (let edge = graph.first[order[i]]; edge < graph.end[order[i]]; edge++)
      row[place[graph.targets[edge]]] += graph.rates[edge];
    for (let k = high[i]; k > i; k--) {
      if (row[k] === 0) continue;
      onward[offset[i] + k - i - 1] = row[k];
      addScaled(row, low[k], k, exits, shiftOf(k), row[k]);
    }
    let sum = 0;
    for (let j = low[i]; j < i; j++) sum += row[j];
    if (sum === 0) return { onward, back, root: i };
    back[i] = sum;
    const [shift, least] = [shiftOf(i), sum * TINY];
    for (let j = low[i]; j < i; j++) exits[shift + j] = row[j] > least ? row[j] / sum : 0;
    row.fill(0, low[i], high[i] + 1);
  }
  return { onward, back, root: 0 };
}

/** Probabilities up to a factor of SCALE to the power beside each, since they can span any range. */
function substitute(
  { onward, back, root }: Factors,
  { high, offset }: Skyline,
): [values: Float64Array, powers: Int32Array] {
  const values = new Float64Array(back.length);
  const powers = new Int32Array(back.length);
  let [power, reach] = [0, root];
  for (let i = root; i < back.length; i++) {
    values[i] = i === root ? 1 : values[i] / back[i];
    let factor = values[i] > SCALE ? 1 / SCALE : 1;
    if (values[i] > 0 && values[i] < 1 / SCALE) {
      let k = reach;
      while (k > i && values[k] < 1 / SCALE) k--;
      if (k <= i) factor = SCALE;
    }
    if (factor !== 1) {
      for (let k = i; k <= reach; k++) values[k] *= factor;
      power += factor < 1 ? 1 : -1;
    }
    powers[i] = power;
    reach = Math.max(reach, high[i]);
    addScaled(values, i + 1, high[i] + 1, onward, offset[i] - i - 1, values[i]);
  }
  return [values, powers];
}

/** The probability of each state, by Grassmann, Taksar and Heyman's elimination, which never subtracts. */
export function stationary(graph: Graph, skyline: Skyline, budget: Budget): Float64Array {
  const { order, offset, widestLeft, widestRight } = skyline;
  if (offset[order.length] + widestLeft * widestRight > MOST_STORED) throw new TooLarge("over 400 MB");
  budget.spend(skyline.work);
  const [values, powers] = substitute(eliminate(graph, skyline), skyline);
  const top = powers.reduce((a, b) => Math.max(a, b));
  const probabilities = new Float64Array(graph.first.length);
  let sum = 0;
  for (let i = 0; i < order.length; i++) {
    let value = values[i];
    for (let power = powers[i]; power < top && value > 0; power++) value /= SCALE;
    probabilities[order[i]] = value;
    sum += value;
  }
  return probabilities.map((value) => value / sum);
}
