import type { Budget } from "../budget.js";
import type { Batch } from "./arrival-phases.js";
import type { Emit, Moves } from "./moves.js";
import type { StateSpace } from "./state-space.js";

/** Paths through a batch that are rarer than this are not followed. */
const NEGLIGIBLE = 1e-18;

const FEW_SIZES = 4;

const into =
  (sums: Map<number, number>): Emit =>
  (to, amount) =>
    void sums.set(to, (sums.get(to) ?? 0) + amount);

/** Follows the spread of states from one customer of a batch to the next. `from` is the state in the first phase of the arrivals. */
export function arriveTogether(
  moves: Moves,
  space: StateSpace,
  batches: Batch[],
  from: number,
  weight: number,
  budget: Budget,
): void {
  const { emit, phase } = moves;
  const rate = weight * batches[0].atLeast;
  const ends = new Map<number, number>();
  // Many sizes often end in the same few states.
  const end = batches.length > FEW_SIZES ? into(ends) : emit;
  let [spread, arrived] = [new Map([[from, rate]]), 0];
  moves.phase = 0;
  for (const [i, { size, rate: own, atLeast, next }] of batches.entries()) {
    for (; arrived < size; arrived++) {
      budget.spend(400 * spread.size);
      const before = spread;
      spread = new Map();
      moves.emit = into(spread);
      for (const [state, amount] of before)
        if (amount > NEGLIGIBLE * rate)
          moves.arrive(space.orbitOf(state), space.serversOf(state), space.lineOf(state), amount);
    }
    for (const [to, amount] of spread) {
      if (amount > 0) for (const choice of next) end(to + choice[0], (amount * choice[1] * own) / atLeast);
      if (i + 1 < batches.length) spread.set(to, (amount * batches[i + 1].atLeast) / atLeast);
    }
  }
  moves.emit = emit;
  moves.phase = phase;
  for (const [to, amount] of ends) if (amount > 0) emit(to, amount);
}
