/** As ProfileClock, for a rate that is multiplied by a factor only once, from one time to another. */
export class SpikeClock {
  constructor(
    private readonly from: number,
    private readonly to: number,
    private readonly factor: number,
    /** Of the last arrival; it stops once the spike is over. */
    private time = 0,
  ) {}

  copy(): SpikeClock {
    return new SpikeClock(this.from, this.to, this.factor, this.time);
  }

  stretch(steadyGap: number): number {
    const { time, from, to, factor } = this;
    if (time >= to) return steadyGap;
    const before = Math.max(0, from - time);
    const within = to - time - before;
    const left = steadyGap - before;
    let gap = steadyGap;
    if (left >= within * factor) gap = before + within + (left - within * factor);
    else if (left > 0) gap = before + left / factor;
    this.time += gap;
    return gap;
  }
}
