// How cost scales with workers, points, features and run length. Arguments select parts by name.

import { closeSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import type { ModelInput } from "../src/index.js";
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
} from "./harness.js";
import { mix } from "./scale/mix.js";
import { workloadNamed } from "./workloads.js";

const [plain, classic] = ["plain", "classic"].map(workloadNamed);
const ON_EXIT =
  "data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))";

/** The command's wall time, peak resident memory, and processor time as a share of two cores. */
async function withUsage(
  command: string,
  model: ModelInput,
  flags: string,
): Promise<{ seconds: number; megabytes: number; cpu: number; stdout: string }> {
  const { seconds, stdout, stderr } = await timed(process.execPath, [
    "--import",
    ON_EXIT,
    "dist/cli.js",
    command,
    modelFile(model),
    ...flags.split(" "),
  ]);
  const usage: NodeJS.ResourceUsage = JSON.parse(stderr.slice(stderr.lastIndexOf("{")));
  return {
    seconds,
    stdout,
    megabytes: usage.maxRSS / 1024,
    cpu: (usage.userCPUTime + usage.systemCPUTime) / 2e6 / seconds,
  };
}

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
      model,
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
    const grid = `--vary arrivals.interval.rate=log:0.1:0.9:100 --vary orbit.retrial.rate=log:0.1:10:${count / 100}`;
    const { seconds, megabytes, cpu } = await withUsage(
      "sweep",
      classic.model,
      `${grid} --replications 10 --arrivals 1000 --workers 2 --format csv --out ${out}`,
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
      `${figure(100 * cpu, 2)}%`,
      judged(`${figure(megabytes)} MB`, megabytes <= most),
    );
  }
}

console.log(machine);
for (const [name, part] of Object.entries({ workers, start, mix, points, long }))
  if (selected(name)) await part();
