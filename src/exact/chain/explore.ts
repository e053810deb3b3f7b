import { grouped } from "../../base/words.js";
import { type Budget, TooLarge } from "../budget.js";
import type { Transitions } from "./transitions.js";

const MOST_EDGES = 1 << 25;

/** The rates out of state s are `rates[e]`, to `targets[e]`, for e from `first[s]` up to `end[s]`. */
export interface Graph {
  reachable: Uint8Array;
  first: Int32Array;
  end: Int32Array;
  targets: Int32Array;
  rates: Float64Array;
}

export const edgesOf = ({ end }: Graph): number => end.reduce((a, b) => Math.max(a, b));

/** The states that can be reached from the empty system, which is state 0, and the rates between them. */
export function explore(transitions: Pick<Transitions, "visit">, states: number, budget: Budget): Graph {
  const [first, end, pending] = Array.from({ length: 3 }, () => new Int32Array(states));
  const reachable = new Uint8Array(states);
  let targets = new Int32Array(4 * states);
  let rates = new Float64Array(4 * states);
  let [edges, found, from, done] = [0, 1, 0, 0];
  const grow = (): void => {
    if (edges >= MOST_EDGES) throw new TooLarge(`over ${grouped(MOST_EDGES)} transitions`);
    budget.spend(50 * edges);
    const old = { targets, rates };
    // The states so far tell how many edges the rest will need.
    const expected = Math.min(8 * edges, Math.ceil((1.1 * edges * states) / (done + 1)));
    targets = new Int32Array(Math.min(MOST_EDGES, Math.max(2 * edges, expected)));
    rates = new Float64Array(targets.length);
    targets.set(old.targets);
    rates.set(old.rates);
  };
  const emit = (to: number, rate: number): void => {
    if (to === from) return;
    if (edges === targets.length) grow();
    targets[edges] = to;
    rates[edges++] = rate;
    if (!reachable[to]) pending[found++] = to;
    reachable[to] = 1;
  };
  reachable[0] = 1;
  for (; done < found; done++) {
    from = pending[done];
    first[from] = edges;
    transitions.visit(from, 1, emit);
    end[from] = edges;
  }
  return { reachable, first, end, targets, rates };
}
