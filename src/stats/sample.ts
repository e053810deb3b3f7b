import type { Bins } from "../engine/engine.js";
import type { Replication } from "../engine/replicate.js";
import { mergeBins } from "./bins.js";
import { TIMES } from "./quantiles.js";

export const SIZES = ["orbitSize", "systemSize"] as const;

/** Windows and histograms are summed into this many groups of replications, which bounds their memory. */
const GROUPS = 128;

/** The replications of one point, added in order. Its units are the replications, or the batches of a lone one. */
export class Sample {
  count = 0;
  /** A tally per unit. */
  tallies: number[][] = [];
  /** A tally per window and group. */
  readonly windows: number[][][] = [];
  /** A histogram per group, or per batch. */
  readonly times: Record<(typeof TIMES)[number], Bins[]> = { waitTime: [], sojournTime: [] };
  readonly sizes: Record<(typeof SIZES)[number], Bins> = { orbitSize: [], systemSize: [] };
  growth = 0;
  growthSquares = 0;

  constructor(readonly units: "replications" | "batches" | "windows") {}

  add({ tally, parts = [], histograms = [], growth }: Replication): void {
    const group = this.count++ % GROUPS;
    if (this.units === "batches") this.tallies = parts;
    else this.tallies.push(tally);
    if (this.units === "windows") {
      for (const [window, part] of parts.entries()) {
        this.windows[window] ??= [];
        this.windows[window][group] = this.windows[window][group]?.map((sum, i) => sum + part[i]) ?? part;
      }
    }
    for (const [batch, histogram] of histograms.entries()) {
      const unit = this.units === "batches" ? batch : group;
      for (const time of TIMES)
        this.times[time][unit] = mergeBins(this.times[time][unit] ?? [], histogram[time] ?? []);
      for (const size of SIZES) this.sizes[size] = mergeBins(this.sizes[size], histogram[size] ?? []);
    }
    this.growth += growth[0];
    this.growthSquares += growth[1];
  }
}
