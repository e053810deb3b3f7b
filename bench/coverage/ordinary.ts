import { readFileSync } from "node:fs";
import type { ModelInput } from "../../src/index.js";
import type { SimulationOptions } from "../../src/results/settings.js";
import { selected, table } from "../harness.js";
import { covers, exactValues, percent, reaches, shareOf, trials } from "../trials.js";
import { exponential, queue } from "../workloads.js";

const known: { name: string; model: ModelInput; metrics: Record<string, number> }[] = JSON.parse(
  readFileSync("test/fixtures/reference-cases.json", "utf8"),
);

// Each precision is a little finer than the minimum of replications gives, where stopping on luck does most harm.
const CASES: [name: string, precision?: string, model?: ModelInput][] = [
  ["florea-section-5", "0.11%"],
  ["florea-overload", "0.042%"],
  ["mm1-retrial", "0.085%"],
  ["queue-load-0.95", "0.075%", queue(0.95)],
  ["retrial-load-0.95", "0.085%", queue(0.95, { buffer: 0, orbit: { retrial: exponential(0.5) } })],
  ["queue-load-0.99", undefined, queue(0.99)],
];

async function cover(
  model: ModelInput,
  truths: Record<string, number>,
  options: SimulationOptions,
  count: number,
  seedsFrom: number,
): Promise<string[]> {
  const points = (await trials({ model, options }, count, seedsFrom)).map(({ point }) => point);
  const covered = (metric: string): number =>
    shareOf(points, ({ metrics }) => covers(metrics[metric], truths[metric]));
  // A metric that cannot vary is always covered, and would flatter the mean.
  const shares = Object.keys(truths)
    .filter((metric) => metric in points[0].metrics && truths[metric] !== (metric === "attempts" ? 1 : 0))
    .map(covered);
  if (shares.some((share) => !reaches(share, 0.93, count) || !reaches(1 - share, 0.03, count)))
    process.exitCode = 1;
  return [
    percent(covered("waitTime")),
    percent(shares.reduce((a, b) => a + b) / shares.length),
    `${percent(Math.min(...shares))} to ${percent(Math.max(...shares))}`,
    (points.reduce((sum, { replications }) => sum + replications, 0) / count).toFixed(0),
    percent(shareOf(points, ({ warnings }) => warnings.length > 0)),
  ];
}

export async function ordinaryCases(count: number): Promise<void> {
  const row = table(
    "case",
    "method",
    "waitTime",
    "all metrics",
    "range of metrics",
    "mean replications",
    "warned",
  );
  for (const [index, [name, precision, own]] of CASES.entries()) {
    if (!selected("ordinary") && !selected(name)) continue;
    const reference = known.find((entry) => entry.name === `core/${name}`);
    const model = own ?? (reference?.model as ModelInput);
    const truths = reference?.metrics ?? (await exactValues(model));
    const methods: [string, SimulationOptions][] = [["replications", {}]];
    if (precision)
      methods.push(
        ["batch means", { replications: 1 }],
        [`precision ${precision}`, { precision: { waitTime: precision } }],
      );
    for (const [i, [method, options]] of methods.entries())
      row(name, method, ...(await cover(model, truths, options, count, 1e6 * (3 * index + i))));
  }
}
