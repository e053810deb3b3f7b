import type { Essentials } from "../essentials.js";
import type { Choice } from "./phases.js";
import { NEWCOMER, type StateSpace } from "./state-space.js";

export type Emit = (state: number, rate: number) => void;
/** What happens next, at this rate, with the orbit, servers and buffer as given. */
export type Step = (orbit: number, servers: number, line: number, rate: number) => void;

/** The ways in which a customer goes from place to place. Each ends by emitting a state and its rate. */
export class Moves {
  /** The rates of events, summed over the states visited. */
  readonly tally = {
    arrivals: 0,
    blocked: 0,
    retrials: 0,
    stays: 0,
    completions: 0,
    lost: 0,
    atOnce: 0,
    delayed: 0,
    abandoned: 0,
  };
  /** The rate of attempts that enter the buffer, by the customers ahead and then by the servers. */
  readonly entering: Float64Array;
  emit: Emit = () => {};
  /** The phase of the arrivals in the states that are emitted. */
  phase = 0;

  constructor(
    private readonly system: Essentials,
    private readonly space: StateSpace,
  ) {
    this.entering = new Float64Array(space.cutOff.buffer * space.full);
  }

  readonly go: Step = (orbit, servers, line, rate) => {
    if (rate > 0) this.emit(this.space.state(orbit, servers, line) + this.phase, rate);
  };

  readonly lose: Step = (orbit, servers, line, rate) => {
    this.tally.lost += rate;
    this.go(orbit, servers, line, rate);
  };

  /** A server that is not among `servers` begins one of these phases. */
  begin(phases: Choice[], orbit: number, servers: number, line: number, rate: number, then = this.go): void {
    for (let i = 0; i < phases.length; i++)
      then(orbit, this.space.servers.add(servers, phases[i][0]), line, rate * phases[i][1]);
  }

  /** A server has come free and takes the buffer's first, if there is one. */
  readonly refill: Step = (orbit, servers, line, rate) => {
    const { phases, lines } = this.space;
    if (line > 0) this.begin(phases.start, orbit, servers, lines.removeOldest(line), rate);
    else this.go(orbit, servers, line, rate);
  };

  /** Enters the orbit as one of `kinds`. At the cut-off the customer vanishes, which is no loss of the model's. */
  enter(
    orbit: number,
    servers: number,
    line: number,
    rate: number,
    then: Step,
    kinds = this.space.entries,
  ): void {
    const { orbits, cutOff } = this.space;
    if (rate === 0) return;
    if (orbits.size[orbit] < cutOff.orbit) {
      this.tally.stays += rate;
      for (const [kind, chance] of kinds) then(orbits.add(orbit, kind), servers, line, rate * chance);
      return;
    }
    if (orbits.size[orbit] >= (this.system.orbit?.capacity ?? 0)) this.tally.lost += rate;
    then(orbit, servers, line, rate);
  }

  readonly join: Step = (orbit, servers, line, rate) => {
    const join = this.system.orbit?.join ?? 0;
    this.enter(orbit, servers, line, rate * join, this.go);
    this.lose(orbit, servers, line, rate * (1 - join));
  };

  private readonly block: Step = (orbit, servers, line, rate) => {
    this.tally.blocked += rate;
    this.join(orbit, servers, line, rate);
  };

  readonly arrive: Step = (orbit, servers, line, rate) => {
    this.tally.arrivals += rate;
    if (rate > 0) this.attempt(orbit, servers, line, rate, orbit, NEWCOMER, this.block);
  };

  /** `admitted` is the orbit once the customer is in service, or in the buffer as one of the kind `waiter`. */
  attempt(
    orbit: number,
    servers: number,
    line: number,
    rate: number,
    admitted: number,
    waiter: number,
    fail: Step,
  ): void {
    const { system, space } = this;
    const waiting = space.lines.size(line);
    const findsIdle = space.servers.size[servers] < system.servers;
    if (!findsIdle) this.tally.delayed += rate;
    if (findsIdle) {
      const reached = rate * (1 - system.networkBlocking);
      const failure = system.startFailure?.probability ?? 0;
      if (system.networkBlocking > 0) fail(orbit, servers, line, rate * system.networkBlocking);
      if (failure > 0) this.begin(space.phases.failed, orbit, servers, line, reached * failure, fail);
      this.tally.delayed += rate * system.networkBlocking + reached * failure;
      this.tally.atOnce += reached * (1 - failure);
      this.begin(space.phases.start, admitted, servers, line, reached * (1 - failure));
    } else if (system.collisions && space.busy(servers) > 0) this.enter(orbit, 0, line, rate, fail);
    else if (waiting < system.buffer) {
      const fits = waiting < space.cutOff.buffer;
      if (fits) this.entering[waiting * space.full + servers - space.firstFull] += rate;
      this.go(admitted, servers, fits ? space.lines.add(line, waiter) : line, rate);
    } else fail(orbit, servers, line, rate);
  }
}
