// Customers per second on one core, beside the C yardstick and SimPy. Arguments select workloads by name.
import { spawnSync } from "node:child_process";
import type { Estimate, Point } from "../src/index.js";
import { buildYardstick, figure, machine, medians, orbitq, selected, table, timed } from "./harness.js";
import { WORKLOADS, type Workload } from "./workloads.js";

const ROUNDS = 3;
const CHECKS = 8;
/** A run of so few arrivals is all start-up, which includes finding the warm-up. */
const FEW = 1000;

const python = ["python3", "/usr/bin/python3"].find(
  (name) => spawnSync(name, ["-c", "import simpy"]).status === 0,
);

/** Every side's answer is the mean number waiting, in the buffer or the orbit. */
function answerOf({ metrics }: Point): Estimate {
  const parts = [metrics.orbitSize, metrics.queueLength] as Estimate[];
  const sum = (side: "mean" | "low" | "high"): number => Number(parts[0][side]) + Number(parts[1][side]);
  return { mean: sum("mean"), low: sum("low"), high: sum("high") };
}

function runOnce({ model, quantiles }: Workload, arrivals: number): ReturnType<typeof orbitq> {
  const asked = quantiles ? ` --quantiles ${quantiles.join()}` : "";
  return orbitq("run", model, `--workers 1 --controls off --replications 1 --arrivals ${arrivals}${asked}`);
}

async function rival(
  workload: Workload,
  side: "yardstick" | "simpy",
  arrivals: number,
): Promise<{ speed: number; answer: number }> {
  const [command, ...script] =
    side === "yardstick" ? [buildYardstick(workload.yardstick)] : [String(python), "bench/simpy_model.py"];
  const { seconds, stdout } = await timed(command, [...script, ...workload.parameters, arrivals]);
  const [, orbit, , queue] = stdout.split(" ");
  return { speed: arrivals / seconds, answer: Number(orbit) + Number(queue) };
}

/** A rival makes one run from empty. Its answer must lie in the 99.9% prediction interval of orbitq's runs of that kind. */
async function agrees(workload: Workload, arrivals: number, answer: number): Promise<boolean> {
  const { results } = await orbitq(
    "run",
    workload.model,
    `--controls off --warmup 0 --arrivals ${arrivals} --replications ${CHECKS} --confidence 0.999`,
  );
  const { mean, high } = answerOf(results.points[0]);
  return Math.abs(answer - mean) <= (Number(high) - mean) * Math.sqrt(CHECKS + 1);
}

console.log(
  `${machine}. Millions of customers a second, less orbitq's start-up, median of ${ROUNDS}; the mean number waiting in brackets.`,
);
if (!python) console.log("SimPy is not installed (Debian: python3-simpy3), so it is left out.");
const row = table(
  "workload",
  "engine",
  "orbitq",
  "yardstick",
  "ratio",
  "target",
  "SimPy",
  "SimPy's ratio",
  "answers",
);

for (const workload of WORKLOADS.filter(({ name }) => selected(name))) {
  const { arrivals, target } = workload;
  const last = { engine: "", orbitq: 0, yardstick: 0 };
  const [startUp, whole, theirs] = await medians(
    ROUNDS,
    async () => (await runOnce(workload, FEW)).seconds,
    async () => {
      const { seconds, results } = await runOnce(workload, arrivals.orbitq);
      last.engine = results.points[0].engine;
      last.orbitq = answerOf(results.points[0]).mean;
      return seconds;
    },
    async () => {
      const { speed, answer } = await rival(workload, "yardstick", arrivals.yardstick);
      last.yardstick = answer;
      return speed;
    },
  );
  const ours = (arrivals.orbitq - FEW) / (whole - startUp);
  const simpy = python && arrivals.simpy ? await rival(workload, "simpy", arrivals.simpy) : undefined;
  const same =
    (await agrees(workload, arrivals.yardstick, last.yardstick)) &&
    (!simpy || (await agrees(workload, Number(arrivals.simpy), simpy.answer)));
  if (!same) process.exitCode = 1;

  const cell = (speed: number, answer: number): string => `${figure(speed / 1e6)} (${figure(answer)})`;
  const goal = target === undefined ? "" : `${target}${ours / theirs < target ? " MISSED" : ""}`;
  const beside = simpy ? [cell(simpy.speed, simpy.answer), figure(simpy.speed / theirs, 2)] : ["", ""];
  row(
    workload.name,
    last.engine,
    cell(ours, last.orbitq),
    cell(theirs, last.yardstick),
    figure(ours / theirs),
    goal,
    ...beside,
    same ? "agree" : "DIFFER",
  );
}
