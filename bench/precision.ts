// What an interval of a given width costs. Arguments select `controls` or `splitting`; SEEDS sets the seeds of a row.
import type { ModelInput } from "../src/index.js";
import { buildYardstick, figure, machine, orbitq, selected, table, timed } from "./harness.js";
import { exactValues, pool, type Trial, trials } from "./trials.js";
import { queue, RARE_LOSSES, WORKLOADS, type Workload } from "./workloads.js";

const SEEDS = Number(process.env.SEEDS ?? 100);
/** The half-width, as a share of the mean, whose time is given. */
const GOAL = 0.001;
const Z = 1.96;

const named = (name: string): Workload => WORKLOADS.find((workload) => workload.name === name) as Workload;

const CASES: [Pick<Workload, "name" | "model" | "yardstick" | "parameters" | "arrivals">, target: number][] =
  [
    [named("plain"), 70],
    [
      { ...named("plain"), name: "plain at load 0.99", model: queue(0.99), parameters: [0.99, 1, 1e9, 0, 0] },
      500,
    ],
    [named("classic"), 45],
    [named("general"), 30],
    [named("centre"), 5],
  ];

const meanOf = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;
const waitOf = ({ point }: Trial): number => point.metrics.waitTime?.mean ?? Number.NaN;

/** The two sides take turns, so that a slow spell of the machine meets both. */
async function offAndAuto(model: ModelInput): Promise<[off: Trial[], auto: Trial[]]> {
  const sides: [Trial[], Trial[]] = [[], []];
  for (let done = 0; done < SEEDS; done += 10) {
    for (const [i, controls] of (["off", "auto"] as const).entries())
      sides[i].push(...(await trials({ model, options: { controls } }, Math.min(10, SEEDS - done), done)));
  }
  return sides;
}

async function controls(): Promise<void> {
  const row = table(
    "workload",
    "fall in squared error",
    "time, auto / off",
    "gain",
    "target",
    "seconds to ±0.1%: auto",
    "off",
    "yardstick",
  );
  for (const [{ name, model, yardstick, parameters, arrivals }, target] of CASES) {
    const [off, auto] = await offAndAuto(model);
    // Where theory has no value, the mean of all controlled runs stands for it.
    const truth = (await exactValues(model).catch(() => undefined))?.waitTime ?? meanOf(auto.map(waitOf));
    const errorOf = (side: Trial[]): number => meanOf(side.map((trial) => (waitOf(trial) / truth - 1) ** 2));
    const secondsOf = (side: Trial[]): number => meanOf(side.map(({ seconds }) => seconds));
    const toGoal = (side: Trial[], seconds = secondsOf(side)): number =>
      seconds * errorOf(side) * (Z / GOAL) ** 2;
    // The yardstick has the variance of a run without controls, and is charged no warm-up.
    const { seconds } = await timed(buildYardstick(yardstick), [...parameters, arrivals.yardstick]);
    const yardstickSeconds = (seconds * 32 * 100_000) / arrivals.yardstick;
    const gain = toGoal(off) / toGoal(auto);
    if (gain < target) process.exitCode = 1;
    const figures = [
      errorOf(off) / errorOf(auto),
      secondsOf(auto) / secondsOf(off),
      gain,
      target,
      toGoal(auto),
      toGoal(off),
      toGoal(off, yardstickSeconds),
    ];
    row(name, ...figures.map((value) => figure(value)));
  }
}

async function splitting(): Promise<void> {
  const row = table("model", "true loss", "estimate", "seconds to ±10%", "seconds of 2e8 customers", "ratio");
  for (const [name, model, truth] of RARE_LOSSES) {
    const split = await orbitq(
      "run",
      model,
      "--workers 1 --rare lossProbability --precision lossProbability=10%",
    );
    const counted = await orbitq("run", model, "--workers 1 --controls off --replications 1 --arrivals 2e8");
    const { mean = 0, low = 0, high = 0 } = split.results.points[0].metrics.lossProbability ?? {};
    if (split.seconds > counted.seconds) process.exitCode = 1;
    const estimate = `${figure(mean)} [${figure(Number(low))}, ${figure(Number(high))}]`;
    row(
      name,
      truth,
      estimate,
      ...[split.seconds, counted.seconds, split.seconds / counted.seconds].map((value) => figure(value)),
    );
  }
}

console.log(`${machine}. Default run lengths, ${SEEDS} seeds a row, and the time of one worker.`);
if (selected("controls")) await controls();
await pool.close();
if (selected("splitting")) await splitting();
