import { type Law, moment } from "../../laws/law.js";
import type { Budget } from "../budget.js";
import type { Essentials } from "../essentials.js";
import { type ArrivalPhase, arrivalPhases } from "./arrival-phases.js";
import { arriveTogether } from "./batches.js";
import { type Emit, Moves, type Step } from "./moves.js";
import { NEWCOMER, type StateSpace } from "./state-space.js";

export const rateOf = (law?: Law): number => (law ? 1 / moment(law, 1) : 0);

/** The model's events as rates between states. */
export class Transitions {
  readonly moves: Moves;
  private readonly rates: Record<"retrial" | "leaveBuffer" | "leaveOrbit", number>;
  private readonly arrivals: ArrivalPhase[];

  constructor(
    private readonly system: Essentials,
    private readonly space: StateSpace,
    private readonly budget: Budget,
  ) {
    this.moves = new Moves(system, space);
    this.arrivals = arrivalPhases(system, budget);
    this.rates = {
      retrial: rateOf(system.orbit?.retrial),
      leaveBuffer: rateOf(system.patience),
      leaveOrbit: rateOf(system.orbit?.patience),
    };
  }

  /** Emits every way out of `state`, with its rate times `weight`. */
  visit(state: number, weight: number, emit: Emit): void {
    const { space, moves } = this;
    const orbit = space.orbitOf(state);
    const servers = space.serversOf(state);
    const line = space.lineOf(state);
    const { sources } = this.system;
    moves.emit = emit;
    moves.phase = space.phaseOf(state);
    this.fromOutside(orbit, servers, line, sources ? weight * (sources - space.present(state)) : weight);
    if (orbit > 0) this.fromOrbit(orbit, servers, line, weight);
    if (line > 0) this.fromBuffer(orbit, servers, line, weight);
    this.fromServers(orbit, servers, line, weight);
  }

  /** Emits what these servers, none of them idle, do next while one customer waits. */
  visitServers(servers: number, emit: Emit): void {
    this.moves.emit = emit;
    this.fromServers(0, servers, 1, 1);
  }

  private fromOutside(orbit: number, servers: number, line: number, weight: number): void {
    const { space, moves } = this;
    const { phase } = moves;
    const { silent, batches } = this.arrivals[phase];
    const first = space.state(orbit, servers, line);
    for (const [next, rate] of silent) moves.emit(first + next, weight * rate);
    if (batches.length === 0) return;
    if (batches.length > 1 || batches[0].size > 1) {
      arriveTogether(moves, space, batches, first, weight, this.budget);
      return;
    }
    for (const [next, chance] of batches[0].next) {
      moves.phase = next;
      moves.arrive(orbit, servers, line, weight * batches[0].rate * chance);
    }
    moves.phase = phase;
  }

  /** The chance that a customer of this kind stays in the orbit after a failed retrial. */
  private persists(kind: number): number {
    const { persist = 1, maxRetrials } = this.system.orbit ?? {};
    return maxRetrials && kind === 0 ? 0 : persist;
  }

  private fromOrbit(orbit: number, servers: number, line: number, weight: number): void {
    const { moves } = this;
    const { orbits, lines } = this.space;
    const { policy, maxRetrials } = this.system.orbit ?? {};
    for (let kind = 0; kind < orbits.kinds; kind++) {
      const count = orbits.count(orbit, kind);
      if (count === 0) continue;
      const admitted = orbits.remove(orbit, kind);
      moves.lose(admitted, servers, line, weight * count * this.rates.leaveOrbit);
      if (policy === "seek" && servers > 0) continue;
      const rate = weight * this.rates.retrial * (policy === "each" ? count : 1);
      const stays = this.persists(kind);
      const fail: Step = (after, serversAfter, _, failing) => {
        const without = orbits.remove(after, kind);
        if (stays > 0)
          moves.go(maxRetrials ? orbits.add(without, kind - 1) : after, serversAfter, line, failing * stays);
        moves.lose(without, serversAfter, line, failing * (1 - stays));
      };
      moves.tally.retrials += rate;
      moves.attempt(orbit, servers, line, rate, admitted, lines.kinds > 1 ? 1 + kind : NEWCOMER, fail);
    }
  }

  private fromBuffer(orbit: number, servers: number, line: number, weight: number): void {
    const { moves, rates } = this;
    const { lines, spent } = this.space;
    const [waiting, rate] = [lines.size(line), weight * rates.leaveBuffer];
    moves.tally.abandoned += waiting * rate;
    if (lines.kinds === 1) moves.join(orbit, servers, line - 1, waiting * rate);
    else
      for (let behind = 0; behind < waiting; behind++) {
        const [waiter, rest] = [lines.kindOf(line, behind), lines.remove(line, behind)];
        if (waiter === NEWCOMER) moves.join(orbit, servers, rest, rate);
        else if (waiter === spent) moves.lose(orbit, servers, rest, rate);
        else {
          // To abandon is to fail a retrial, which leaves one fewer where they are counted.
          const kind = waiter - 1;
          const stays = this.persists(kind);
          moves.enter(orbit, servers, rest, rate * stays, moves.go, [[Math.max(0, kind - 1), 1]]);
          moves.lose(orbit, servers, rest, rate * (1 - stays));
          // The patience for the orbit runs on in the buffer.
          moves.go(orbit, servers, lines.change(line, behind, spent), weight * rates.leaveOrbit);
        }
      }
  }

  private readonly afterService: Step = (orbit, servers, line, rate) => {
    const { vacation } = this.system;
    const leaves = vacation && (vacation.always || orbit + line === 0) ? vacation.probability : 0;
    if (leaves > 0) this.moves.begin(this.space.phases.away, orbit, servers, line, rate * leaves);
    this.moves.refill(orbit, servers, line, rate * (1 - leaves));
  };

  private readonly interrupt: Step = (orbit, servers, line, rate) => {
    this.moves.enter(orbit, servers, line, rate, this.moves.go);
  };

  private fromServers(orbit: number, servers: number, line: number, weight: number): void {
    const { moves } = this;
    const { phases, servers: sets } = this.space;
    const { breakdowns, feedback, vacation } = this.system;
    const idle = this.system.servers - sets.size[servers];
    if (breakdowns && idle > 0)
      moves.begin(phases.broken, orbit, servers, line, weight * idle * breakdowns.idleRate);
    for (let kind = 0; kind < sets.kinds; kind++) {
      const exposed = weight * sets.count(servers, kind);
      if (exposed === 0) continue;
      const { rate, next, last } = phases.all[kind];
      const others = sets.remove(servers, kind);
      const ending = exposed * rate * last;
      moves.begin(next, orbit, others, line, exposed * rate);
      if (kind >= phases.firstAway && vacation?.repeat && orbit + line === 0)
        moves.begin(phases.away, orbit, others, line, ending);
      else if (kind >= phases.serving) moves.refill(orbit, others, line, ending);
      else {
        moves.tally.completions += ending;
        this.afterService(orbit, others, line, ending * (1 - feedback));
        moves.enter(orbit, others, line, ending * feedback, this.afterService);
        if (breakdowns)
          moves.begin(phases.broken, orbit, others, line, exposed * breakdowns.busyRate, this.interrupt);
      }
    }
  }
}
