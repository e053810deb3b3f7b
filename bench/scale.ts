// How cost scales with workers, points, features and run length. Arguments select parts by name.
import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { coordinate } from "../src/coordinator/coordinate.js";
import { Pool } from "../src/coordinator/pool.js";
import type { ModelInput } from "../src/index.js";
import { loadStudy } from "../src/model/study.js";
import { type SimulationOptions, settingsOf } from "../src/results/settings.js";
import {
  buildYardstick,
  figure,
  machine,
  medians,
  modelFile,
  orbitq,
  scratch,
  selected,
  table,
  timed,
} from "./harness.js";
import { exponential, uniform, workloadNamed } from "./workloads.js";

const [plain, classic, general, centre] = ["plain", "classic", "general", "centre"].map(workloadNamed);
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

async function workers(): Promise<void> {
  const yardstick = buildYardstick();
  const ours = (count: number) => async () =>
    (await orbitq("run", classic.model, `--workers ${count} --arrivals 5e6`)).seconds;
  const copy = async (): Promise<number> => (await timed(yardstick, [...classic.parameters, 1e7])).seconds;
  const [one, two, alone, together] = await medians(3, ours(1), ours(2), copy, async () =>
    Math.max(...(await Promise.all([copy(), copy()]))),
  );
  table("two workers over one", "two yardsticks over one")(figure(one / two), figure((2 * alone) / together));
}

async function start(): Promise<void> {
  const bare = async (): Promise<number> => (await timed(process.execPath, ["-e", "1"])).seconds;
  const tiny = async (): Promise<number> =>
    (await orbitq("run", classic.model, "--arrivals 1000 --replications 4")).seconds;
  const [node, run] = await medians(11, bare, tiny);
  table(
    "node -e 1",
    "4 × 1,000 arrivals",
    "difference",
  )(...[node, run, run - node].map((seconds) => `${seconds.toFixed(2)} s`));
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
  for (const rates of [10, 100, 1000]) {
    const out = join(scratch, `points-${rates}`);
    const grid = `--vary arrivals.interval.rate=log:0.1:0.9:100 --vary orbit.retrial.rate=log:0.1:10:${rates}`;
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
      100 * rates,
      `${figure(seconds)} s`,
      `${figure(100 * busy, 2)}%`,
      `${figure(100 * cpu, 2)}%`,
      `${figure(megabytes)} MB`,
    );
  }
}

/** Reference cases with many rules, here run cycle after cycle. Each should cost at most so many times `centre` per attempt. */
const DEMANDING = ["clients/storm", "centre/day"];
const MOST_OVER_CENTRE = 2;

function referenceModel(name: string): ModelInput {
  const cases: { name: string; model: ModelInput }[] = JSON.parse(
    readFileSync("test/fixtures/reference-cases-2.json", "utf8"),
  );
  const found = cases.find((own) => own.name === name);
  if (!found) throw new Error(`no reference case is named ${name}`);
  return found.model;
}

const retrying = (rest: Partial<ModelInput>): ModelInput => ({ ...classic.model, ...rest });
const MIX: [string, ModelInput, SimulationOptions?][] = [
  ...["centre", "plain", "classic", "general", "crowded", "storm"].map((name): [string, ModelInput] => [
    name,
    workloadNamed(name).model,
  ]),
  ...DEMANDING.map((name): [string, ModelInput] => [name, referenceModel(name)]),
  ["classic, --orbit heap", classic.model, { orbit: "heap" }],
  ["classic, --quantiles", classic.model, { quantiles: [0.99] }],
  ["gamma service, feedback", retrying({ service: { dist: "gamma", mean: 0.8, cv: 0.7 }, feedback: 0.1 })],
  ["1,000 servers", retrying({ arrivals: { interval: exponential(950) }, servers: 1000 })],
  ["100,000 sources", retrying({ arrivals: { interval: exponential(8e-6), sources: 100_000 } })],
  ["buffer, patience", retrying({ buffer: 3, patience: exponential(0.5) })],
  [
    "batches, head",
    retrying({
      arrivals: { interval: exponential(0.2), batch: 2 },
      orbit: { retrial: uniform(1), policy: "head" },
    }),
  ],
  [
    "back-off",
    { ...general.model, orbit: { retrial: uniform(2), maxRetrials: 6, backoff: { factor: 2, limit: 16 } } },
  ],
  [
    "collisions, breakdowns",
    retrying({
      arrivals: { interval: exponential(0.005), sources: 50 },
      collisions: true,
      breakdowns: { idleRate: 0.1, busyRate: 0.1, repair: 1 },
    }),
  ],
];

/** A first run is so many times as long, which lets the engine compile its variant for the model. */
const FIRST_LENGTH = 4;

/** Nanoseconds and attempts per customer. */
async function costOf(
  pool: Pool,
  [, model, options]: (typeof MIX)[number],
  length = 1,
): Promise<{ cost: number; attempts: number }> {
  const arrivals = length * (model === plain.model ? 2e7 : 2e6);
  const { timing, points } = await coordinate(
    await loadStudy(model, {}, false),
    settingsOf({ ...options, arrivals, warmup: 0, replications: 1 }),
    pool,
  );
  return {
    cost: (1e9 * Number(timing?.seconds)) / arrivals,
    attempts: Number(points[0].metrics.attempts?.mean),
  };
}

async function mix(): Promise<void> {
  // One thread meets every model first, so that its compiled code is as general as a sweep can make it.
  const shared = new Pool(1);
  for (const entry of MIX) await costOf(shared, entry, FIRST_LENGTH);
  const row = table(
    "model",
    "ns per customer, alone",
    "in a mixed sweep",
    "ratio",
    "ns per attempt",
    "against centre",
  );
  let ofCentre = NaN;
  for (const entry of MIX) {
    const [name, model] = entry;
    const own = new Pool(1);
    const { attempts } = await costOf(own, entry, FIRST_LENGTH);
    const [alone, mixed] = await medians(
      5,
      async () => (await costOf(own, entry)).cost,
      async () => (await costOf(shared, entry)).cost,
    );
    await own.close();
    if (model === centre.model) ofCentre = alone / attempts;
    const times = alone / attempts / ofCentre;
    const against = DEMANDING.includes(name)
      ? `${times.toFixed(2)}${times > MOST_OVER_CENTRE ? " MISSED" : ""}`
      : "";
    row(name, figure(alone), figure(mixed), (mixed / alone).toFixed(2), figure(alone / attempts), against);
  }
  await shared.close();
}

console.log(machine);
for (const [name, part] of Object.entries({ workers, start, mix, points, long }))
  if (selected(name)) await part();
