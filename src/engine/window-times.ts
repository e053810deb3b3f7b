import type { Bins, Histograms } from "./engine.js";

/** Up to so many windows have bins of the full resolution. More have wider ones, so that their number stays bounded. */
const MOST_FINE = 250;

/** How many of the bins of log-bins.ts make one bin of a window's histogram. */
export const binWidthFor = (windows: number): number =>
  2 ** Math.max(0, Math.ceil(Math.log2(windows / MOST_FINE)));

type Counts = Map<number, number>;

function binsOf(counts: Counts = new Map()): Bins {
  const bins: Bins = [];
  for (const bin of Int32Array.from(counts.keys()).sort()) bins.push(bin, counts.get(bin) ?? 0);
  return bins;
}

/** Histograms of customers' times, by the window in which they arrived. */
export class WindowTimes {
  private waits: Counts[] = [];
  private sojourns: Counts[] = [];
  private readonly mask: number;

  constructor(private readonly windows: number) {
    this.mask = -binWidthFor(windows);
  }

  record(window: number, waitBin: number, sojournBin: number): void {
    this.count(this.waits, window, waitBin);
    this.count(this.sojourns, window, sojournBin);
  }

  private count(byWindow: Counts[], window: number, fine: number): void {
    byWindow[window] ??= new Map();
    const bin = fine & this.mask;
    byWindow[window].set(bin, (byWindow[window].get(bin) ?? 0) + 1);
  }

  /** What was recorded since the last call. */
  take(): Histograms[] {
    const { waits, sojourns } = this;
    [this.waits, this.sojourns] = [[], []];
    return Array.from({ length: this.windows }, (_, window) => ({
      waitTime: binsOf(waits[window]),
      sojournTime: binsOf(sojourns[window]),
    }));
  }
}
