import { dot } from "../../base/sums.js";
import { type Nodes, trapezoid } from "../quadrature.js";
import { type Absorbing, earnings, endingRates, type Matrix } from "./absorbing.js";

/** Poisson terms that matter where the mean is at most 1. */
const TERMS = 20;

function product(row: number[], matrix: Matrix): number[] {
  const result = row.map(() => 0);
  for (let i = 0; i < row.length; i++)
    if (row[i] > 1e-150) for (let j = 0; j < row.length; j++) result[j] += row[i] * matrix[i][j];
  return result;
}

/** Moves a spread over the phases on by any time: whole ticks by repeated squaring, the rest by uniformisation. */
function clockOf(chain: Absorbing): (spread: number[], time: number) => number[] {
  const ending = endingRates(chain);
  const fastest = Math.max(...ending);
  const jump = chain.moves.map((row, i) => row.with(i, fastest - ending[i]).map((rate) => rate / fastest));
  function within(spread: number[], ticks: number): number[] {
    let [term, weight] = [spread, Math.exp(-ticks)];
    let sum = spread.map((p) => p * weight);
    for (let k = 1; k <= TERMS && weight > 1e-18; k++) {
      [term, weight] = [product(term, jump), (weight * ticks) / k];
      sum = sum.map((p, i) => p + weight * term[i]);
    }
    return sum;
  }
  const unit = ending.map((_, i) => ending.map((_, j) => Number(i === j)));
  const powers = [unit.map((row) => within(row, 1))];
  return (spread, time) => {
    let moved = within(spread, (time * fastest) % 1);
    for (let [ticks, k] = [Math.floor(time * fastest), 0]; ticks > 0; ticks = Math.floor(ticks / 2), k++) {
      powers[k] ??= powers[k - 1].map((row) => product(row, powers[k - 1]));
      if (ticks % 2 === 1) moved = product(moved, powers[k]);
    }
    return moved;
  };
}

/** A quadrature rule for the time to the exit, in its logarithm. */
export function phaseNodes(initial: number[], chain: Absorbing, step: number): Nodes {
  const later = clockOf(chain);
  const longest = Math.max(...earnings(chain)(initial.map(() => 1)));
  const [from, to] = [-32 - Math.log(Math.max(...endingRates(chain))), Math.log(55 * longest)];
  let [spread, now] = [initial, 0];
  // No law of m phases is narrower than the Erlang, whose width is 1 / √m.
  return trapezoid(from, to, Math.min(0.3 / Math.sqrt(initial.length), step), (y) => {
    [spread, now] = [later(spread, Math.exp(y) - now), Math.exp(y)];
    return [now, now * dot(spread, chain.exits)];
  });
}
