import type { Law } from "../../laws/law.js";
import { moment, nodeCount, nodesOf } from "../../laws/law.js";
import type { Budget } from "../budget.js";
import type { Essentials } from "../essentials.js";
import type { StateSpace } from "./state-space.js";

export type Emit = (state: number, rate: number) => void;
/** What happens next, at this rate, with the orbit, servers and buffer as given. */
type Step = (orbit: number, servers: number, queue: number, rate: number) => void;

/** Paths through a batch that are rarer than this are not followed. */
const NEGLIGIBLE = 1e-18;

const rateOf = (law?: Law): number => (law ? 1 / moment(law, 1) : 0);

/** The model's rules as rates between states. */
export class Transitions {
  /** The rates of events, summed over the states visited. */
  readonly tally = { arrivals: 0, blocked: 0, retrials: 0, stays: 0, completions: 0, lost: 0 };
  private readonly rates: Record<"arrival" | "retrial" | "leaveBuffer" | "leaveOrbit", number>;
  private readonly batches?: { size: number; chance: number }[];
  private emit: Emit = () => {};

  constructor(
    private readonly system: Essentials,
    private readonly space: StateSpace,
    private readonly budget: Budget,
  ) {
    this.rates = {
      arrival: rateOf(system.interval),
      retrial: rateOf(system.orbit?.retrial),
      leaveBuffer: rateOf(system.patience),
      leaveOrbit: rateOf(system.orbit?.patience),
    };
    if (!system.batch) return;
    budget.spend(2000 * nodeCount(system.batch));
    const { values, weights } = nodesOf(system.batch);
    const chances = new Map<number, number>();
    for (const [i, size] of values.entries()) chances.set(size, (chances.get(size) ?? 0) + weights[i]);
    this.batches = Array.from(chances, ([size, chance]) => ({ size, chance })).sort(
      (a, b) => a.size - b.size,
    );
  }

  /** Emits every way out of `state`, with its rate times `weight`. */
  visit(state: number, weight: number, emit: Emit): void {
    const { space, system, rates } = this;
    const orbit = space.orbitOf(state);
    const servers = space.serversOf(state);
    const queue = space.queueOf(state);
    const present = space.orbits.size[orbit] + space.busy(servers) + queue;
    this.emit = emit;
    const arrival = weight * rates.arrival * (system.sources ? system.sources - present : 1);
    if (this.batches) this.arriveTogether(state, arrival, this.batches);
    else this.arrive(orbit, servers, queue, arrival);
    if (orbit > 0) this.fromOrbit(orbit, servers, queue, weight);
    if (queue > 0) this.join(orbit, servers, queue - 1, weight * queue * rates.leaveBuffer);
    this.fromServers(orbit, servers, queue, weight);
  }

  private readonly go: Step = (orbit, servers, queue, rate) => {
    if (rate > 0) this.emit(this.space.state(orbit, servers, queue), rate);
  };

  private readonly lose: Step = (orbit, servers, queue, rate) => {
    this.tally.lost += rate;
    this.go(orbit, servers, queue, rate);
  };

  private readonly serve: Step = (orbit, servers, queue, rate) => {
    for (const [phase, chance] of this.space.phases.start)
      this.go(orbit, this.space.servers.add(servers, phase), queue, rate * chance);
  };

  /** A server has come free and takes the buffer's first, if there is one. */
  private readonly refill: Step = (orbit, servers, queue, rate) => {
    if (queue > 0) this.serve(orbit, servers, queue - 1, rate);
    else this.go(orbit, servers, queue, rate);
  };

  /** Begins a stay. At the cut-off the customer vanishes, which is no loss of the model's. */
  private enter(orbit: number, servers: number, queue: number, rate: number, then: Step): void {
    const { orbits, entries, cutOff } = this.space;
    if (rate === 0) return;
    if (orbits.size[orbit] < cutOff.orbit) {
      this.tally.stays += rate;
      for (const [kind, chance] of entries) then(orbits.add(orbit, kind), servers, queue, rate * chance);
      return;
    }
    if (orbits.size[orbit] >= (this.system.orbit?.capacity ?? 0)) this.tally.lost += rate;
    then(orbit, servers, queue, rate);
  }

  private join(orbit: number, servers: number, queue: number, rate: number): void {
    const join = this.system.orbit?.join ?? 0;
    this.enter(orbit, servers, queue, rate * join, this.go);
    this.lose(orbit, servers, queue, rate * (1 - join));
  }

  private readonly block: Step = (orbit, servers, queue, rate) => {
    this.tally.blocked += rate;
    this.join(orbit, servers, queue, rate);
  };

  /** `admitted` is the orbit once the customer is in service or in the buffer. */
  private attempt(
    orbit: number,
    servers: number,
    queue: number,
    rate: number,
    admitted: number,
    fail: Step,
  ): void {
    const { system, space } = this;
    if (space.servers.size[servers] < system.servers) {
      const reached = rate * (1 - system.networkBlocking);
      const failure = system.startFailure?.probability ?? 0;
      if (system.networkBlocking > 0) fail(orbit, servers, queue, rate * system.networkBlocking);
      if (failure > 0) fail(orbit, space.servers.add(servers, space.phases.failed), queue, reached * failure);
      this.serve(admitted, servers, queue, reached * (1 - failure));
    } else if (system.collisions && space.busy(servers) > 0) this.enter(orbit, 0, queue, rate, fail);
    else if (queue < system.buffer)
      this.go(admitted, servers, Math.min(queue + 1, space.cutOff.buffer), rate);
    else fail(orbit, servers, queue, rate);
  }

  private arrive(orbit: number, servers: number, queue: number, rate: number): void {
    this.tally.arrivals += rate;
    if (rate > 0) this.attempt(orbit, servers, queue, rate, orbit, this.block);
  }

  /** Follows the spread of states from one customer of a batch to the next. */
  private arriveTogether(state: number, rate: number, batches: { size: number; chance: number }[]): void {
    const { space, emit } = this;
    const into =
      (sums: Map<number, number>): Emit =>
      (to, amount) =>
        void sums.set(to, (sums.get(to) ?? 0) + amount);
    // The chance that a batch is at least as large as each size.
    const reach = batches.map(({ chance }) => chance);
    for (let i = reach.length - 2; i >= 0; i--) reach[i] += reach[i + 1];
    const ends = new Map<number, number>();
    const end = into(ends);
    let [spread, arrived] = [new Map([[state, rate * reach[0]]]), 0];
    for (const [i, { size, chance }] of batches.entries()) {
      for (; arrived < size; arrived++) {
        this.budget.spend(400 * spread.size);
        const before = spread;
        spread = new Map();
        this.emit = into(spread);
        for (const [from, amount] of before)
          if (amount > NEGLIGIBLE * rate)
            this.arrive(space.orbitOf(from), space.serversOf(from), space.queueOf(from), amount);
      }
      for (const [to, amount] of spread) {
        end(to, (amount * chance) / reach[i]);
        spread.set(to, (amount * (reach[i + 1] ?? 0)) / reach[i]);
      }
    }
    this.emit = emit;
    for (const [to, amount] of ends) if (amount > 0) emit(to, amount);
  }

  private fromOrbit(orbit: number, servers: number, queue: number, weight: number): void {
    const { orbits } = this.space;
    const { policy, persist = 1, maxRetrials } = this.system.orbit ?? {};
    for (let kind = 0; kind < orbits.kinds; kind++) {
      const count = orbits.count(orbit, kind);
      if (count === 0) continue;
      this.lose(orbits.remove(orbit, kind), servers, queue, weight * count * this.rates.leaveOrbit);
      if (policy === "seek" && servers > 0) continue;
      const rate = weight * this.rates.retrial * (policy === "each" ? count : 1);
      const stays = maxRetrials && kind === 0 ? 0 : persist;
      this.tally.retrials += rate;
      this.attempt(
        orbit,
        servers,
        queue,
        rate,
        orbits.remove(orbit, kind),
        (after, serversAfter, _, failing) => {
          const without = orbits.remove(after, kind);
          if (stays > 0)
            this.go(
              maxRetrials ? orbits.add(without, kind - 1) : after,
              serversAfter,
              queue,
              failing * stays,
            );
          this.lose(without, serversAfter, queue, failing * (1 - stays));
        },
      );
    }
  }

  private fromServers(orbit: number, servers: number, queue: number, weight: number): void {
    const { phases, servers: sets } = this.space;
    const { breakdowns, feedback } = this.system;
    const idle = this.system.servers - sets.size[servers];
    if (breakdowns && idle > 0)
      this.go(orbit, sets.add(servers, phases.broken), queue, weight * idle * breakdowns.idleRate);
    for (let kind = 0; kind < sets.kinds; kind++) {
      const exposed = weight * sets.count(servers, kind);
      if (exposed === 0) continue;
      const { rate, next, last } = phases.all[kind];
      const others = sets.remove(servers, kind);
      for (const [phase, chance] of next)
        this.go(orbit, sets.add(others, phase), queue, exposed * rate * chance);
      const ending = exposed * rate * last;
      if (kind >= phases.serving) {
        this.refill(orbit, others, queue, ending);
        continue;
      }
      this.tally.completions += ending;
      this.refill(orbit, others, queue, ending * (1 - feedback));
      this.enter(orbit, others, queue, ending * feedback, this.refill);
      if (breakdowns)
        this.enter(orbit, sets.add(others, phases.broken), queue, exposed * breakdowns.busyRate, this.go);
    }
  }
}
