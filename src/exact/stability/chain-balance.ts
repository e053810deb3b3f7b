import { nodeCount, nodesOf } from "../../laws/law.js";
import { Budget, ifAffordable } from "../budget.js";
import { explore } from "../chain/explore.js";
import { misfits } from "../chain/misfits.js";
import { cheaperSkyline } from "../chain/skyline.js";
import { StateSpace } from "../chain/state-space.js";
import { stationary } from "../chain/stationary.js";
import { Transitions } from "../chain/transitions.js";
import type { Essentials } from "../essentials.js";
import type { Balance } from "./balance.js";

/** It is asked of every point before a run, so it must be quick. */
const MOST_WORK = 2e8;
/** An orbit of this size is not emptied by one event, so it acts like any longer one. */
const LEVEL = 2;

function drift(system: Essentials, budget: Budget): Balance {
  const { batch } = system;
  if (batch) budget.spend(2000 * nodeCount(batch));
  const largest = batch ? nodesOf(batch).values.reduce((a, b) => Math.max(a, b)) : 1;
  // With collisions, each customer can bring two into the orbit.
  const space = new StateSpace(system, { orbit: LEVEL + 2 * largest, buffer: system.buffer }, budget);
  const transitions = new Transitions(system, space, budget);
  const width = space.length / space.orbits.length;
  const [rises, falls] = [new Float64Array(width), new Float64Array(width)];
  const visit: Transitions["visit"] = (from, weight, emit) =>
    transitions.visit(LEVEL * width + from, weight, (to, rate) => {
      const change = space.orbitOf(to) - LEVEL;
      (change > 0 ? rises : falls)[from] += Math.abs(change) * rate;
      emit(to % width, rate);
    });
  const graph = explore({ visit }, width, budget);
  const shares = stationary(graph, cheaperSkyline(graph, 1), budget);
  const mean = (rates: Float64Array): number =>
    shares.reduce((sum, share, state) => sum + share * rates[state], 0);
  return { inflow: mean(rises), outflow: mean(falls) };
}

/**
 * Under `head` or `seek`, every long orbit of a Markov model sees the same chain of servers, buffer and arrivals. It is
 * stable if it falls on average in that chain's steady state (Neuts's condition). Undefined if there is no such chain.
 */
export function chainBalance(system: Essentials): Balance | undefined {
  if (system.buffer === Infinity || system.orbit?.patience || misfits(system).length > 0) return undefined;
  const balance = ifAffordable(() => drift(system, new Budget(MOST_WORK)));
  return balance && balance.inflow + balance.outflow > 0 ? balance : undefined;
}
