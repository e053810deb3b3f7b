// How cost scales with workers, points, features and run length. Arguments select parts by name.

import { closeSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import {
  buildYardstick,
  figure,
  judged,
  machine,
  medians,
  modelFile,
  orbitq,
  scratch,
  selected,
  table,
  timed,
  withUsage,
} from "./harness.js";
import { controls } from "./scale/controls.js";
import { gridOf } from "./scale/grid.js";
import { mix } from "./scale/mix.js";
import { workloadNamed } from "./workloads.js";

const [plain, classic] = ["plain", "classic"].map(workloadNamed);

const TARGETS = { shareOfYardsticks: 0.9, tinySeconds: 0.2 };
/** The points of a sweep, and the most megabytes that it may take. */
const SWEEPS = [
  [1000, 500],
  [10_000, 500],
  [100_000, 700],
];

async function workers(): Promise<void> {
  const yardstick = buildYardstick();
  const ours = (count: number) => async () =>
    (await orbitq("run", classic.model, `--workers ${count} --arrivals 1e7`)).seconds;
  const copy = async (): Promise<number> => (await timed(yardstick, [...classic.parameters, 2e7])).seconds;
  const [one, two, alone, together] = await medians(3, ours(1), ours(2), copy, async () =>
    Math.max(...(await Promise.all([copy(), copy()]))),
  );
  const [gain, possible] = [one / two, (2 * alone) / together];
  table("two workers over one, start-up included", "two yardsticks over one", "share")(
    figure(gain),
    figure(possible),
    judged(`${figure((100 * gain) / possible, 2)}%`, gain / possible >= TARGETS.shareOfYardsticks),
  );
}

async function start(): Promise<void> {
  const bare = async (): Promise<number> => (await timed(process.execPath, ["-e", "1"])).seconds;
  const tiny = async (): Promise<number> =>
    (await orbitq("run", classic.model, "--arrivals 1000 --replications 4")).seconds;
  const [node, run] = await medians(21, bare, tiny);
  const text = (seconds: number): string => `${seconds.toFixed(3)} s`;
  table("node -e 1", "4 × 1,000 arrivals", "difference")(
    text(node),
    text(run),
    judged(text(run - node), run - node <= TARGETS.tinySeconds),
  );
}

async function long(): Promise<void> {
  const row = table("10^9 arrivals", "time", "peak memory", "waitTime", "exact");
  for (const { name, model } of [plain, classic]) {
    const { seconds, megabytes, stdout } = await withUsage(
      "run",
      modelFile(model),
      "--arrivals 1e9 --replications 1 --format json",
    );
    const { low, high, exact } = JSON.parse(stdout).points[0].metrics.waitTime;
    row(
      name,
      `${figure(seconds)} s`,
      `${figure(megabytes)} MB`,
      `[${figure(low, 5)}, ${figure(high, 5)}]`,
      figure(exact, 5),
    );
  }
}

async function points(): Promise<void> {
  const row = table(
    "points of 10 × 1,000 arrivals",
    "time",
    "workers busy while simulating",
    "processor use, whole command",
    "peak memory",
  );
  for (const [count, most] of SWEEPS) {
    const out = join(scratch, `points-${count}`);
    const { seconds, megabytes, cpuSeconds } = await withUsage(
      "sweep",
      modelFile(classic.model),
      `${gridOf(count)} --replications 10 --arrivals 1000 --workers 2 --format csv --out ${out}`,
    );
    // The timing comes before the points, which may be too long for one string.
    const [head, file] = [Buffer.alloc(4096), openSync(join(out, "results.json"), "r")];
    readSync(file, head);
    closeSync(file);
    const busy = Number(head.toString().match(/"busyFraction": *([\d.]+)/)?.[1]);
    row(
      count,
      `${figure(seconds)} s`,
      `${figure(100 * busy, 2)}%`,
      `${figure((100 * cpuSeconds) / (2 * seconds), 2)}%`,
      judged(`${figure(megabytes)} MB`, megabytes <= most),
    );
  }
}

console.log(machine);
for (const [name, part] of Object.entries({ workers, start, mix, points, controls, long }))
  if (selected(name)) await part();
