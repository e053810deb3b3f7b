import type { Graph } from "./explore.js";
import type { StateSpace } from "./state-space.js";

/** The group of each state. Groups are numbered level by level, with `width` in each. */
export interface Groups {
  of: Int32Array;
  levels: number;
  width: number;
}

/** States that agree in every count but that of the phases of service, repair and retrial. Undefined if few do. */
export function groupsOf(space: StateSpace): Groups | undefined {
  const numbers = new Map<string, number>();
  const width = space.length / space.orbits.length;
  const withinLevel = Int32Array.from({ length: width }, (_, state) => {
    const servers = space.serversOf(state);
    const key = [
      space.servers.size[servers],
      space.busy(servers),
      space.queueOf(state),
      space.phaseOf(state),
    ].join();
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) as number;
  });
  const levels = space.cutOff.orbit + 1;
  if (2 * levels * numbers.size > space.length) return undefined;
  const of = new Int32Array(space.length).map(
    (_, state) => space.orbits.size[space.orbitOf(state)] * numbers.size + withinLevel[state % width],
  );
  return { of, levels, width: numbers.size };
}

/** The same edges by the state that they lead to, with `targets` as the states that they come from. */
export function reversed({ reachable, first, end, targets, rates }: Graph, edges: number): Graph {
  const [starts, ends] = [new Int32Array(first.length), new Int32Array(first.length)];
  for (let edge = 0; edge < edges; edge++) ends[targets[edge]]++;
  for (let state = 1; state < starts.length; state++) starts[state] = starts[state - 1] + ends[state - 1];
  ends.set(starts);
  const turned = {
    reachable,
    first: starts,
    end: ends,
    targets: new Int32Array(edges),
    rates: new Float64Array(edges),
  };
  for (let state = 0; state < first.length; state++) {
    for (let edge = first[state]; edge < end[state]; edge++) {
      const place = ends[targets[edge]]++;
      turned.targets[place] = state;
      turned.rates[place] = rates[edge];
    }
  }
  return turned;
}

/** The chain of groups, without its rates. */
function chainOf(graph: Graph, { of, levels, width }: Groups): Graph {
  const reached = Array.from({ length: levels * width }, () => new Set<number>());
  const reachable = new Uint8Array(reached.length);
  const latest = new Int32Array(reached.length).fill(-1);
  for (let state = 0; state < of.length; state++) {
    const group = of[state];
    reachable[group] |= graph.reachable[state];
    for (let edge = graph.first[state]; edge < graph.end[state]; edge++) {
      const to = of[graph.targets[edge]];
      if (to !== group && latest[to] !== group) reached[group].add(to);
      latest[to] = group;
    }
  }
  const [first, end] = [new Int32Array(reached.length), new Int32Array(reached.length)];
  for (const [group, { size }] of reached.entries()) {
    first[group] = end[group - 1] ?? 0;
    end[group] = first[group] + size;
  }
  const targets = Int32Array.from(reached.flatMap((groups) => [...groups]));
  return { reachable, first, end, targets, rates: new Float64Array(targets.length) };
}

/** The chain of groups, and each state's `parts` in it: its rates, with the edges of that chain as their targets. */
export function lumped(graph: Graph, groups: Groups, edges: number): { coarse: Graph; parts: Graph } {
  const { of } = groups;
  const coarse = chainOf(graph, groups);
  const [first, end, targets] = [of.length, of.length, edges].map((length) => new Int32Array(length));
  const [rates, toGroup] = [edges, coarse.first.length].map((length) => new Float64Array(length));
  for (let state = 0, count = 0; state < of.length; state++) {
    const group = of[state];
    for (let edge = graph.first[state]; edge < graph.end[state]; edge++)
      toGroup[of[graph.targets[edge]]] += graph.rates[edge];
    toGroup[group] = 0;
    first[state] = count;
    for (let edge = coarse.first[group]; edge < coarse.end[group]; edge++) {
      const to = coarse.targets[edge];
      if (toGroup[to] === 0) continue;
      targets[count] = edge;
      rates[count++] = toGroup[to];
      toGroup[to] = 0;
    }
    end[state] = count;
  }
  return { coarse, parts: { reachable: graph.reachable, first, end, targets, rates } };
}
