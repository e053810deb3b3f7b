// What controls add to a large sweep. BASELINE may name a built checkout from before there were any.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { figure, judged, medians, modelFile, scratch, table, withUsage } from "../harness.js";
import { workloadNamed } from "../workloads.js";
import { gridOf } from "./grid.js";

const [POINTS, ROUNDS] = [10_000, 3];
const [MOST_RATIO, MOST_MEGABYTES] = [1.3, 500];
const GRIDS = { classic: gridOf(POINTS), plain: gridOf(POINTS, "service.rate=log:1:2") };

const SWEEPS: [workload: keyof typeof GRIDS, replications: number, arrivals: number, isStored?: boolean][] = [
  ["classic", 10, 1000],
  ["classic", 32, 2000],
  ["classic", 32, 2000, true],
  ["classic", 32, 10_000],
  ["plain", 32, 2000],
  ["plain", 32, 10_000],
];

export async function controls(): Promise<void> {
  const { BASELINE } = process.env;
  const out = join(scratch, "controls");
  const row = table("10,000 points of", "time", "over --controls off", "over the baseline", "peak memory");
  for (const [name, replications, arrivals, isStored] of SWEEPS) {
    const file = modelFile(workloadNamed(name).model);
    const flags = `${GRIDS[name]} --replications ${replications} --arrivals ${arrivals} --workers 2 --format csv`;
    const sweep = (more: string, checkout?: string): ReturnType<typeof withUsage> => {
      rmSync(out, { recursive: true, force: true });
      return withUsage("sweep", file, flags + more + (isStored ? ` --out ${out}` : ""), checkout);
    };
    let peak = 0;
    const [on, off, baseline] = await medians(
      ROUNDS,
      async () => {
        const { seconds, megabytes } = await sweep("");
        peak = Math.max(peak, megabytes);
        return seconds;
      },
      async () => (await sweep(" --controls off")).seconds,
      async () => (BASELINE ? (await sweep("", BASELINE)).seconds : 0),
    );
    const over = (seconds: number): string => judged((on / seconds).toFixed(2), on / seconds <= MOST_RATIO);
    row(
      `${name}, ${replications} × ${arrivals}${isStored ? ", --out" : ""}`,
      `${figure(on)} s`,
      over(off),
      BASELINE ? over(baseline) : "",
      judged(`${figure(peak)} MB`, peak <= MOST_MEGABYTES),
    );
  }
}
