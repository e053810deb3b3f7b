import type { Budget } from "../budget.js";
import type { Essentials } from "../essentials.js";
import type { Distributions, Flows } from "../method.js";
import { total } from "../series.js";
import { explore } from "./explore.js";
import { skyline } from "./skyline.js";
import { type CutOff, StateSpace } from "./state-space.js";
import { stationary } from "./stationary.js";
import { Transitions } from "./transitions.js";

export interface Truncated {
  /** The distributions of the orbit's size and the buffer's length, up to the cut-off. */
  orbit: number[];
  buffer: number[];
  /** Costs another pass over the states, so it waits until the cut-off is settled. */
  measure(): { flows: Flows; distributions: Distributions };
}

const zeros = (length: number): number[] => new Array<number>(length).fill(0);

export const meanOf = (distribution: number[]): number => distribution.reduce((sum, p, n) => sum + p * n, 0);

/** Orders the states by orbit and then node, or the other way round, whichever makes the elimination cheaper. */
function probabilitiesOf(system: Essentials, space: StateSpace, budget: Budget): Float64Array {
  const graph = explore(new Transitions(system, space, budget), space.length, budget);
  const orbits = space.orbits.length;
  const [byOrbit, byNode] = [
    (i: number) => i,
    (i: number) => (i % orbits) * space.nodes + Math.floor(i / orbits),
  ].map((stateAt) => {
    const order = new Int32Array(space.length);
    let found = 0;
    for (let i = 0; i < space.length; i++) if (graph.reachable[stateAt(i)]) order[found++] = stateAt(i);
    return skyline(graph, order.subarray(0, found));
  });
  return stationary(graph, byOrbit.work <= byNode.work ? byOrbit : byNode, budget);
}

export function solveTruncated(system: Essentials, cutOff: CutOff, budget: Budget): Truncated {
  const space = new StateSpace(system, cutOff, budget);
  const probabilities = probabilitiesOf(system, space, budget);
  const [orbit, buffer] = [zeros(cutOff.orbit + 1), zeros(cutOff.buffer + 1)];
  probabilities.forEach((p, state) => {
    orbit[space.orbits.size[space.orbitOf(state)]] += p;
    buffer[space.queueOf(state)] += p;
  });

  function measure(): ReturnType<Truncated["measure"]> {
    const transitions = new Transitions(system, space, budget);
    const most = Math.min(system.sources ?? Infinity, cutOff.orbit + cutOff.buffer + system.servers);
    // Server time by the state of the server and the number in the system.
    const joint = { idle: zeros(most + 1), busy: zeros(most + 1), down: zeros(most + 1) };
    const systemSize = zeros(most + 1);
    probabilities.forEach((p, state) => {
      if (p === 0) return;
      transitions.visit(state, p, () => {});
      const servers = space.serversOf(state);
      const [busy, occupied] = [space.busy(servers), space.servers.size[servers]];
      const present = space.orbits.size[space.orbitOf(state)] + busy + space.queueOf(state);
      systemSize[present] += p;
      joint.idle[present] += p * (system.servers - occupied);
      joint.busy[present] += p * busy;
      joint.down[present] += p * (occupied - busy);
    });
    return {
      flows: {
        ...transitions.tally,
        idle: total(joint.idle),
        busy: total(joint.busy),
        down: total(joint.down),
        queue: meanOf(buffer),
        orbit: meanOf(orbit),
        empty: systemSize[0],
      },
      distributions: { orbitSize: orbit, systemSize, joint: system.servers === 1 ? joint : undefined },
    };
  }
  return { orbit, buffer, measure };
}
