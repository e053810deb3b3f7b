import type { ModelInput, Point } from "../../src/index.js";
import { selected, table } from "../harness.js";
import { covers, type Experiment, exactValues, percent, reaches, shareOf, trials } from "../trials.js";
import { exponential, lognormalOf, queue } from "../workloads.js";

interface HardCase extends Experiment {
  name: string;
  metric: string;
  /** Where `solve` does not give it for the model itself. */
  truth?: number;
}

const exact = async (model: ModelInput, metric: string): Promise<number> =>
  (await exactValues(model))[metric];
const lognormalQueue = (cv: number): ModelInput => queue(0.5, { service: lognormalOf(cv) });
const off = { controls: "off" } as const;

const CASES: HardCase[] = [
  {
    name: "slow-orbit",
    model: queue(500, {
      servers: 1000,
      buffer: 0,
      networkBlocking: 1e-4,
      orbit: { retrial: exponential(1 / 120) },
    }),
    metric: "orbitSize",
    // Little's law, for servers that are never all busy.
    truth: (500 * 120 * 1e-4) / (1 - 1e-4),
  },
  {
    name: "many-constant",
    model: queue(5000, { servers: 5000, buffer: 0, service: 1 }),
    metric: "lossProbability",
    // Erlang's loss formula holds for any service time.
    truth: await exact(queue(5000, { servers: 5000, buffer: 0 }), "lossProbability"),
  },
  {
    name: "many-lognormal",
    model: queue(5000, { servers: 10_000, buffer: 0, service: lognormalOf(5) }),
    metric: "busyFraction",
    truth: 0.5,
  },
  {
    name: "two-states",
    model: queue(0.1, {
      service: { dist: "erlang", k: 2, mean: 1 },
      buffer: 0,
      collisions: true,
      orbit: { retrial: exponential(0.3), capacity: 200 },
    }),
    metric: "orbitSize",
  },
  ...[3, 5, 10].map((cv) => ({ name: `cv-${cv}`, model: lognormalQueue(cv), metric: "waitTime" })),
  {
    name: "cv-5-precision",
    model: lognormalQueue(5),
    metric: "waitTime",
    options: { precision: { waitTime: "10%" }, maxReplications: 1000 },
  },
  { name: "load-0.99-controls-off", model: queue(0.99), metric: "waitTime", options: off },
  { name: "rare-wait", model: queue(7, { servers: 22 }), metric: "waitTime" },
  {
    name: "rare-difference",
    model: queue(0.8),
    grid: { vary: { buffer: [50, 60] }, baseline: 1 },
    metric: "waitTime",
    truth:
      (await exact(queue(0.8, { buffer: 60 }), "waitTime")) -
      (await exact(queue(0.8, { buffer: 50 }), "waitTime")),
  },
  {
    name: "high-quantile",
    model: queue(0.9),
    options: { arrivals: 10_000, quantiles: [0.999] },
    metric: "waitTimeP99.9",
    truth: Math.log(0.9 / 0.001) / 0.1,
  },
  {
    name: "ten-short-runs",
    model: queue(0.9),
    options: { replications: 10, arrivals: 1000, warmup: 5000 },
    metric: "waitTime",
  },
];

export async function hardCases(count: number): Promise<void> {
  const row = table("case", "metric", "covered", "warned", "covered or warned");
  for (const [index, experiment] of CASES.entries()) {
    const { name, metric, model, grid } = experiment;
    if (!selected("hard") && !selected(name)) continue;
    const truth = experiment.truth ?? (await exact(model, metric));
    const points = (await trials(experiment, count, 1e8 + 1e6 * index)).map(({ point }) => point);
    const isCovered = (point: Point): boolean =>
      covers((grid ? point.differences : point.metrics)?.[metric], truth);
    // Most hard models have no exact value to be held against, so that warning does not count.
    const isWarned = ({ warnings }: Point): boolean =>
      warnings.some(
        ({ code, metrics, of }) =>
          code !== "contradicts-exact" &&
          (metrics?.includes(metric) ?? true) &&
          Boolean(of) === Boolean(grid),
      );
    const either = shareOf(points, (point) => isCovered(point) || isWarned(point));
    if (!reaches(either, 0.93, count)) process.exitCode = 1;
    row(name, metric, ...[shareOf(points, isCovered), shareOf(points, isWarned), either].map(percent));
  }
}
