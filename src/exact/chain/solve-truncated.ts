import { sumOf } from "../../base/sums.js";
import { type Budget, ifAffordable } from "../budget.js";
import type { Essentials } from "../essentials.js";
import type { Solution } from "../method.js";
import { expectationOf, varianceOf } from "../series.js";
import { probabilitiesOf } from "./probabilities.js";
import { type CutOff, StateSpace } from "./state-space.js";
import { rateOf, Transitions } from "./transitions.js";
import { Waits } from "./waits.js";

/** The distributions of the orbit's size and the buffer's length, up to the cut-off. */
export type Marginals = Record<keyof CutOff, number[]>;

export interface Truncated extends Marginals {
  /** Costs more digits and another pass over the states, so it waits until the cut-off is settled. */
  measure(): Marginals & Pick<Solution, "flows" | "variances" | "distributions" | "within">;
}

/** The relative errors of probabilities that choose a cut-off, and of those that are reported. */
const [ROUGH, FINE] = [1, 1e-8];

const zeros = (length: number): number[] => new Array<number>(length).fill(0);

function marginalsOf(space: StateSpace, probabilities: Float64Array): Marginals {
  const [orbit, buffer] = [zeros(space.cutOff.orbit + 1), zeros(space.cutOff.buffer + 1)];
  probabilities.forEach((p, state) => {
    orbit[space.orbits.size[space.orbitOf(state)]] += p;
    buffer[space.queueOf(state)] += p;
  });
  return { orbit, buffer };
}

function measure(
  system: Essentials,
  space: StateSpace,
  probabilities: Float64Array,
  budget: Budget,
): ReturnType<Truncated["measure"]> {
  const transitions = new Transitions(system, space, budget);
  const most = Math.min(
    system.sources ?? Infinity,
    space.cutOff.orbit + space.cutOff.buffer + system.servers,
  );
  // Server time by the state of the server and the number in the system.
  const joint = { idle: zeros(most + 1), busy: zeros(most + 1), down: zeros(most + 1) };
  const systemSize = zeros(most + 1);
  probabilities.forEach((p, state) => {
    if (p === 0) return;
    transitions.visit(state, p, () => {});
    const servers = space.serversOf(state);
    const [busy, occupied, present] = [
      space.busy(servers),
      space.servers.size[servers],
      space.present(state),
    ];
    systemSize[present] += p;
    joint.idle[present] += p * (system.servers - occupied);
    joint.busy[present] += p * busy;
    joint.down[present] += p * (occupied - busy);
  });
  const { orbit, buffer } = marginalsOf(space, probabilities);
  const tally = { ...transitions.moves.tally };
  const queued = sumOf(transitions.moves.entering);
  const waits = queued > 0 ? new Waits(transitions, space, rateOf(system.patience)) : undefined;
  const answered =
    waits && system.patience
      ? ifAffordable(() => waits.answered(budget))
      : { rate: queued, wait: expectationOf(buffer) };
  return {
    orbit,
    buffer,
    flows: {
      ...tally,
      idle: sumOf(joint.idle),
      busy: sumOf(joint.busy),
      down: sumOf(joint.down),
      queue: expectationOf(buffer),
      orbit: expectationOf(orbit),
      empty: systemSize[0],
      answered,
    },
    variances: { orbitSize: varianceOf(orbit), systemSize: varianceOf(systemSize) },
    distributions: () => ({ orbitSize: orbit, systemSize, joint: system.servers === 1 ? joint : undefined }),
    within: (time) => waits?.within(time, budget) ?? { answered: 0, abandoned: 0 },
  };
}

export function solveTruncated(system: Essentials, cutOff: CutOff, budget: Budget): Truncated {
  const space = new StateSpace(system, cutOff, budget);
  const probabilities = probabilitiesOf(system, space, budget);
  return {
    ...marginalsOf(space, probabilities(ROUGH)),
    measure: () => measure(system, space, probabilities(FINE), budget),
  };
}
