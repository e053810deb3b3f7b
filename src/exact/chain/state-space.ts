import { grouped } from "../../base/words.js";
import { nodesOf } from "../../laws/law.js";
import { type Budget, TooLarge } from "../budget.js";
import type { Essentials } from "../essentials.js";
import { Multisets, multisetCount } from "./multisets.js";
import { type Choice, type Phases, phaseCount, phasesOf } from "./phases.js";

const MOST_STATES = 2_000_000;
const MOST_TABLE = 20_000_000;
const WORK_PER_STATE = 700;

/** The most customers that the chain keeps in the orbit and in the buffer. */
export interface CutOff {
  orbit: number;
  buffer: number;
}

/** Kinds of customer in the orbit: one for each number of retrials left, or just one. */
export function orbitKinds({ orbit }: Essentials): number {
  const limit = orbit?.maxRetrials;
  if (!limit) return 1;
  return limit.kind === "discreteUniform"
    ? limit.max
    : nodesOf(limit).values.reduce((a, b) => Math.max(a, b));
}

export function serverKinds({ service, secondService, breakdowns, startFailure }: Essentials): number {
  return [service, secondService?.time, breakdowns?.repair, startFailure?.repair].reduce(
    (sum, law) => sum + phaseCount(law),
    0,
  );
}

/**
 * A state is the orbit (a multiset of customers), the servers (a multiset of phases) and the buffer's length.
 * The last two make a node; the buffer is empty while a server is idle.
 */
export class StateSpace {
  readonly orbits: Multisets;
  readonly servers: Multisets;
  readonly phases: Phases;
  /** The kind in which a stay begins: the number of retrials allowed, less 1. */
  readonly entries: Choice[];
  readonly nodes: number;
  readonly length: number;
  /** Multisets with no idle server; they are the last. */
  private readonly full: number;

  constructor(
    system: Essentials,
    readonly cutOff: CutOff,
    budget: Budget,
  ) {
    const [kinds, phases] = [orbitKinds(system), serverKinds(system)];
    const reliable = !system.breakdowns && !system.startFailure;
    const occupied = Math.min(system.servers, (reliable && system.sources) || Infinity);
    const [orbits, servers] = [multisetCount(kinds, cutOff.orbit), multisetCount(phases, occupied)];
    this.full = servers - multisetCount(phases, occupied - 1);
    this.nodes = servers + this.full * cutOff.buffer;
    this.length = orbits * this.nodes;
    const tables = orbits * kinds + servers * phases;
    if (!(this.length <= MOST_STATES && tables <= MOST_TABLE))
      throw new TooLarge(`over ${grouped(MOST_STATES)} states`);
    budget.spend(this.length * (WORK_PER_STATE + 10 * (kinds + phases)));

    this.orbits = new Multisets(kinds, cutOff.orbit);
    this.servers = new Multisets(phases, occupied);
    this.phases = phasesOf(system);
    const chances = new Float64Array(kinds);
    const { values, weights } = nodesOf(system.orbit?.maxRetrials ?? { kind: "constant", value: 1 });
    for (const [i, allowed] of values.entries()) chances[allowed - 1] += weights[i];
    this.entries = [...chances.entries()].filter(([, chance]) => chance > 0);
  }

  state(orbit: number, servers: number, queue: number): number {
    return orbit * this.nodes + servers + queue * this.full;
  }

  orbitOf(state: number): number {
    return Math.floor(state / this.nodes);
  }

  queueOf(state: number): number {
    const past = (state % this.nodes) - this.servers.length;
    return past < 0 ? 0 : Math.floor(past / this.full) + 1;
  }

  serversOf(state: number): number {
    return (state % this.nodes) - this.queueOf(state) * this.full;
  }

  /** Customers in service. */
  busy(servers: number): number {
    let busy = this.servers.size[servers];
    for (let kind = this.phases.serving; kind < this.servers.kinds; kind++)
      busy -= this.servers.count(servers, kind);
    return busy;
  }
}
