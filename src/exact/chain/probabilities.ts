import type { Budget } from "../budget.js";
import type { Essentials } from "../essentials.js";
import { Aggregation } from "./aggregation.js";
import { edgesOf, explore } from "./explore.js";
import { groupsOf } from "./groups.js";
import { cheaperSkyline } from "./skyline.js";
import type { StateSpace } from "./state-space.js";
import { stationary } from "./stationary.js";
import { Transitions } from "./transitions.js";

/** An elimination this cheap is always taken. */
const CHEAP = 1e8;
/** Rounds of aggregation that a model usually takes, and the fewest that any does. */
const [USUAL_ROUNDS, FEWEST_ROUNDS] = [50, 10];

/** Gives the probability of each state to within a relative error. Asked again for a smaller one, it goes on from there. */
export function probabilitiesOf(
  system: Essentials,
  space: StateSpace,
  budget: Budget,
): (tolerance: number) => Float64Array {
  const graph = explore(new Transitions(system, space, budget), space.length, budget);
  const skyline = cheaperSkyline(graph, space.orbits.length);
  const edges = edgesOf(graph);
  const sweeping = Aggregation.sweepingWork(edges, space.length);
  const groups = skyline.work > Math.max(CHEAP, USUAL_ROUNDS * sweeping) && groupsOf(space);
  if (groups) budget.require(FEWEST_ROUNDS * sweeping);
  const aggregation = groups && new Aggregation(graph, groups, edges);
  // Aggregation gives way to elimination once it has cost as much.
  const mostRounds = aggregation ? skyline.work / aggregation.work : 0;
  let eliminated: Float64Array | undefined;
  return (tolerance) => {
    if (
      aggregation &&
      !eliminated &&
      mostRounds >= USUAL_ROUNDS / 2 &&
      aggregation.refine(tolerance, mostRounds, budget)
    )
      return aggregation.probabilities;
    eliminated ??= stationary(graph, skyline, budget);
    return eliminated;
  };
}
