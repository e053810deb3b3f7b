import type { Sampler } from "../random/sampler.js";
import { ProfileClock } from "./profile-clock.js";
import type { Setup } from "./setup.js";
import type { State } from "./state.js";
import { TimeHeap } from "./time-heap.js";

/** When new customers come: a renewal process, perhaps in batches or under a profile, or a finite set of sources. */
export class Arrivals {
  next = Infinity;
  private readonly interval: Sampler;
  private readonly batch: Sampler | undefined;
  private readonly profile: ProfileClock | undefined;
  /** When each pausing source calls next. */
  private readonly sources: TimeHeap | undefined;

  constructor(
    private readonly state: State,
    { model: { arrivals }, draws, ticks }: Setup,
  ) {
    this.interval = draws.interval;
    this.batch = arrivals.batch === undefined ? undefined : draws.batch;
    this.profile =
      arrivals.profile && new ProfileClock(arrivals.profile.step * ticks, arrivals.profile.factors);
    this.sources = arrivals.sources ? new TimeHeap() : undefined;
    for (let source = 0; source < (arrivals.sources ?? 0); source++) this.customerLeft();
    if (!this.sources) this.renew();
  }

  /** Takes the arrival that is due, and returns its number of customers. */
  take(): number {
    if (this.sources === undefined) this.renew();
    else {
      this.sources.pop();
      this.next = this.sources.times[0];
    }
    return this.batch === undefined ? 1 : this.batch.next();
  }

  private renew(): void {
    const gap = this.interval.next();
    this.next = this.state.now + (this.profile === undefined ? gap : this.profile.stretch(gap));
  }

  customerLeft(): void {
    if (this.sources !== undefined) this.pause(this.sources);
  }

  private pause(sources: TimeHeap): void {
    sources.push(this.state.now + this.interval.next(), 0);
    this.next = sources.times[0];
  }

  shift(by: number): void {
    this.next -= by;
    this.sources?.shift(by);
  }
}
