// The cost of a customer in many kinds of model, each on a thread of its own and on one that has run them all.
import { readFileSync } from "node:fs";
import { coordinate } from "../../src/coordinator/coordinate.js";
import { Pool } from "../../src/coordinator/pool.js";
import type { ModelInput } from "../../src/index.js";
import { loadStudy } from "../../src/model/study.js";
import { type SimulationOptions, settingsOf } from "../../src/results/settings.js";
import { figure, judged, medians, table } from "../harness.js";
import { exponential, uniform, workloadNamed } from "../workloads.js";

const [plain, classic, general, centre] = ["plain", "classic", "general", "centre"].map(workloadNamed);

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

export async function mix(): Promise<void> {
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
    const against = DEMANDING.includes(name) ? judged(times.toFixed(2), times <= MOST_OVER_CENTRE) : "";
    row(name, figure(alone), figure(mixed), (mixed / alone).toFixed(2), figure(alone / attempts), against);
  }
  await shared.close();
}
