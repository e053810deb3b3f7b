/**
 * Turns the gaps of a steady Poisson process into those of one whose rate follows a cyclic profile, by
 * inverting the cumulative rate. Nothing is thinned, so it is exact for zero rates and the shortest peaks.
 */
export class ProfileClock {
  /** The integral of the factors up to the start of each step, and over the whole cycle. */
  private readonly work: Float64Array;
  /** Where in the cycle the last arrival fell, in work and in time. */
  private done = 0;
  private phase = 0;

  constructor(
    private readonly step: number,
    private readonly factors: number[],
    work?: Float64Array,
  ) {
    this.work = work ?? new Float64Array(factors.length + 1);
    if (!work) for (let i = 0; i < factors.length; i++) this.work[i + 1] = this.work[i] + factors[i] * step;
  }

  /** A clock at the same place that goes on by itself. */
  copy(): ProfileClock {
    const copy = new ProfileClock(this.step, this.factors, this.work);
    copy.done = this.done;
    copy.phase = this.phase;
    return copy;
  }

  stretch(steadyGap: number): number {
    const { work, step, factors } = this;
    const perCycle = work[factors.length];
    const reached = this.done + steadyGap;
    this.done = reached < perCycle ? reached : reached % perCycle;
    const cycles = Math.round((reached - this.done) / perCycle);
    // The last step that starts at or before `done`; it cannot be one of rate zero.
    let index = 0;
    for (let span = factors.length; span > 1; span -= span >> 1) {
      if (work[index + (span >> 1)] <= this.done) index += span >> 1;
    }
    const phase = index * step + (this.done - work[index]) / factors[index];
    const gap = cycles * factors.length * step + phase - this.phase;
    this.phase = phase;
    return Math.max(0, gap);
  }
}
