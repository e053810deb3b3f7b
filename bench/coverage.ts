// How often 95% intervals hold the true value. Arguments select cases by name; TRIALS sets their number.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { coordinate } from "../src/coordinator/coordinate.js";
import { Pool } from "../src/coordinator/pool.js";
import { type ModelInput, solve } from "../src/index.js";
import { loadStudy } from "../src/model/study.js";
import { type SimulationOptions, settingsOf } from "../src/results/settings.js";
import { machine, selected, table } from "./harness.js";
import { exponential } from "./workloads.js";

const TRIALS = Number(process.env.TRIALS ?? 1000);

interface Case {
  name: string;
  model: ModelInput;
  metrics: Record<string, number>;
}

const known: Case[] = JSON.parse(readFileSync("test/fixtures/reference-cases.json", "utf8"));
const reference = (name: string): Case => ({
  ...(known.find((entry) => entry.name === `core/${name}`) as Case),
  name,
});

async function heavy(name: string, rest: Partial<ModelInput>): Promise<Case> {
  const model = { arrivals: { interval: exponential(0.95) }, service: exponential(1), ...rest };
  const exact = Object.entries((await solve(model)).points[0].metrics).flatMap(([metric, value]) =>
    value ? [[metric, value.exact]] : [],
  );
  return { name, model, metrics: Object.fromEntries(exact) };
}

// Each precision is a little finer than the minimum of replications gives, where stopping on luck does most harm.
const CASES: [Case, precision: string][] = [
  [reference("florea-section-5"), "0.4%"],
  [reference("florea-overload"), "0.17%"],
  [reference("mm1-retrial"), "1.2%"],
  [await heavy("queue-load-0.95", { buffer: "unlimited" }), "4%"],
  [await heavy("retrial-load-0.95", { orbit: { retrial: exponential(0.5) } }), "2.5%"],
];

const pool = new Pool(availableParallelism());
const percent = (hits: number): string => `${((100 * hits) / TRIALS).toFixed(1)}%`;
let seeds = 0;

async function cover({ model, metrics }: Case, options: SimulationOptions): Promise<string[]> {
  const study = await loadStudy(model, {}, false);
  // A metric that cannot vary is always covered, and would flatter the mean.
  const varying = Object.entries(metrics).filter(
    ([metric, truth]) => truth !== (metric === "attempts" ? 1 : 0),
  );
  const hits = Object.fromEntries(varying.map(([metric]) => [metric, 0]));
  const total = { replications: 0, warned: 0 };
  const last = seeds + TRIALS;
  const lane = async (): Promise<void> => {
    while (seeds < last) {
      const [point] = (await coordinate(study, settingsOf({ ...options, seed: ++seeds }), pool)).points;
      for (const [metric, truth] of varying) {
        const { low, high } = point.metrics[metric] ?? {};
        if (Number(low) <= truth && truth <= Number(high)) hits[metric]++;
      }
      total.replications += point.replications;
      if (point.warnings.some(({ code }) => !code.endsWith("-events"))) total.warned++;
    }
  };
  await Promise.all(Array.from({ length: 2 * pool.threads }, lane));
  const counts = Object.values(hits);
  const mean = counts.reduce((a, b) => a + b) / counts.length;
  if ([hits.waitTime, mean].some((count) => Math.abs(count / TRIALS - 0.95) > 0.02 + 1e-9))
    process.exitCode = 1;
  const range = `${percent(Math.min(...counts))} to ${percent(Math.max(...counts))}`;
  return [
    percent(hits.waitTime),
    percent(mean),
    range,
    (total.replications / TRIALS).toFixed(0),
    percent(total.warned),
  ];
}

console.log(`${machine}. ${TRIALS} trials a row, each with its own seed and otherwise default settings.`);
const row = table(
  "case",
  "method",
  "waitTime",
  "all metrics",
  "range of metrics",
  "mean replications",
  "warned",
);
for (const [entry, precision] of CASES.filter(([{ name }]) => selected(name))) {
  row(entry.name, "replications", ...(await cover(entry, {})));
  row(entry.name, "batch means", ...(await cover(entry, { replications: 1 })));
  row(entry.name, `precision ${precision}`, ...(await cover(entry, { precision: { waitTime: precision } })));
}
await pool.close();
