import { sumOf } from "../../base/sums.js";
import { grouped } from "../../base/words.js";
import { nodesOf } from "../../laws/law.js";
import { type Budget, TooLarge } from "../budget.js";
import { type Essentials, goesDown } from "../essentials.js";
import { arrivalPhaseCount } from "./arrival-phases.js";
import { Lines } from "./lines.js";
import { Multisets, multisetCount } from "./multisets.js";
import { type Choice, type Phases, phaseCount, phasesOf, serverTimes } from "./phases.js";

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

export const serverKinds = (system: Essentials): number =>
  sumOf(Object.values(serverTimes(system)).map(phaseCount));

/** The kind of waiting customer whom `join` sends to the orbit. One whose retrial of kind k is still open is of kind 1 + k. */
export const NEWCOMER = 0;

/** Kinds of customer in the buffer. One whose patience for the orbit has run out is like one with no retrial left. */
export function lineKinds(system: Essentials): number {
  const { orbit } = system;
  if (!orbit?.perCustomer) return 1;
  return 1 + orbitKinds(system) + Number(orbit.patience !== undefined && !orbit.maxRetrials);
}

/**
 * A state is the orbit (a multiset of customers), the servers (a multiset of phases) and the buffer (a line of
 * customers), and the phase of the arrivals. Servers and buffer make a node; the buffer is empty while a server is idle.
 */
export class StateSpace {
  readonly orbits: Multisets;
  readonly servers: Multisets;
  readonly lines: Lines;
  readonly phases: Phases;
  readonly arrivalPhases: number;
  /** The kind of waiting customer who is lost on abandoning. */
  readonly spent: number;
  /** The kind in which a stay begins: the number of retrials allowed, less 1. */
  readonly entries: Choice[];
  readonly nodes: number;
  readonly length: number;
  /** Multisets with no idle server; they are the last. */
  readonly full: number;
  readonly firstFull: number;

  constructor(
    system: Essentials,
    readonly cutOff: CutOff,
    budget: Budget,
  ) {
    const [kinds, phases] = [orbitKinds(system), serverKinds(system)];
    const reliable = !goesDown(system);
    const occupied = Math.min(system.servers, (reliable && system.sources) || Infinity);
    const [orbits, servers] = [multisetCount(kinds, cutOff.orbit), multisetCount(phases, occupied)];
    this.full = servers - multisetCount(phases, occupied - 1);
    this.firstFull = servers - this.full;
    this.lines = new Lines(lineKinds(system), cutOff.buffer);
    this.spent = system.orbit?.maxRetrials ? 1 : 2;
    this.arrivalPhases = arrivalPhaseCount(system);
    this.nodes = this.firstFull + this.full * this.lines.length;
    this.length = orbits * this.nodes * this.arrivalPhases;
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

  /** The state in the first phase of the arrivals. Those in the other phases follow it. */
  state(orbit: number, servers: number, line: number): number {
    return (orbit * this.nodes + servers + line * this.full) * this.arrivalPhases;
  }

  phaseOf(state: number): number {
    return state % this.arrivalPhases;
  }

  private nodeOf(state: number): number {
    return Math.floor(state / this.arrivalPhases) % this.nodes;
  }

  orbitOf(state: number): number {
    return Math.floor(state / (this.nodes * this.arrivalPhases));
  }

  lineOf(state: number): number {
    return Math.max(0, Math.floor((this.nodeOf(state) - this.firstFull) / this.full));
  }

  queueOf(state: number): number {
    return this.lines.size(this.lineOf(state));
  }

  serversOf(state: number): number {
    return this.nodeOf(state) - this.lineOf(state) * this.full;
  }

  present(state: number): number {
    return this.orbits.size[this.orbitOf(state)] + this.busy(this.serversOf(state)) + this.queueOf(state);
  }

  /** Customers in service. */
  busy(servers: number): number {
    let busy = this.servers.size[servers];
    for (let kind = this.phases.serving; kind < this.servers.kinds; kind++)
      busy -= this.servers.count(servers, kind);
    return busy;
  }
}
