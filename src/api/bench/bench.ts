import { cpus } from "node:os";
import * as z from "zod";
import { check } from "../../base/check.js";
import { InputError } from "../../base/errors.js";
import { positiveTime, whole } from "../../base/numbers.js";
import { roundedTo } from "../../base/rounding.js";
import { optionName } from "../../base/words.js";
import type { OrbitChoice } from "../../engine/method.js";
import { loadStudy, type ModelOptions, modelAt } from "../../model/study.js";
import type { BenchRegime, BenchResults, BenchRow } from "../../results/bench-results.js";
import { FORMAT_VERSION } from "../../results/results.js";
import { engineSettingsSchema } from "../../results/settings.js";
import { VERSION } from "../../results/version.js";
import { studentMargins } from "../../stats/margins.js";
import { type Linearised, ratioOfSums } from "../../stats/ratio.js";
import { slope } from "../../stats/slope.js";
import { crowded, REGIMES, type Regime } from "./regimes.js";
import { type Timing, timeEngine } from "./time-engine.js";

const CONFIDENCE = 0.95;
/** Arrivals run before any timing, for the JIT compiler to finish. */
const PRACTICE = 100_000;

const { shape } = engineSettingsSchema;
const optionsSchema = z.object({
  arrivals: z.array(shape.arrivals).default([1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6]),
  orbit: z.array(shape.orbit).default(["heap", "linear", "auto"]),
  replications: whole(2, 1000).default(3),
  budget: positiveTime.default(1),
  seed: shape.seed.default(1),
});

type Plan = z.output<typeof optionsSchema>;
export type BenchOptions = z.input<typeof optionsSchema> & ModelOptions;

function rowOf(orbit: OrbitChoice, arrivals: number, timings: Timing[]): BenchRow {
  const average = (value: (timing: Timing) => number): Linearised =>
    ratioOfSums(timings, value, () => 1) as Linearised;
  const { mean, errors } = average(({ seconds }) => (1e9 * seconds) / arrivals);
  const [half] = studentMargins(CONFIDENCE)(errors) ?? [0];
  return {
    orbit,
    engine: timings[0].engine,
    arrivals,
    nsPerCustomer: { mean, low: Math.max(0, mean - half), high: mean + half },
    seconds: (mean * arrivals) / 1e9,
    events: Math.round(average(({ events }) => events).mean),
    peakOrbit: Math.max(...timings.map(({ peakOrbit }) => peakOrbit)),
    memoryBytes: Math.max(...timings.map(({ memoryBytes }) => memoryBytes)),
  };
}

function measureRegime(
  { name, description, modelFor }: Regime,
  plan: Plan,
  onStep: (step: string) => void,
): BenchRegime {
  const regime: BenchRegime = { name, description, rows: [], slopes: [], dropped: [] };
  const sizes = [...new Set(plan.arrivals)].sort((a, b) => a - b);
  for (const orbit of new Set(plan.orbit)) {
    onStep(`${name}, ${orbit}`);
    timeEngine(modelFor(sizes[0]), orbit, PRACTICE, plan.seed, 0, 0.1);
    const rows: BenchRow[] = [];
    for (const arrivals of sizes) {
      const timings: Timing[] = [];
      while (timings.length < plan.replications) {
        const timing = timeEngine(
          modelFor(arrivals),
          orbit,
          arrivals,
          plan.seed,
          timings.length,
          plan.budget,
        );
        if (!timing) break;
        timings.push(timing);
      }
      if (timings.length < plan.replications) {
        regime.dropped.push({ orbit, fromArrivals: arrivals });
        break;
      }
      rows.push(rowOf(orbit, arrivals, timings));
    }
    regime.rows.push(...rows);
    regime.slopes.push({
      orbit,
      slope: slope(
        rows.map((row) => Math.log(row.arrivals)),
        rows.map((row) => Math.log(row.seconds)),
        CONFIDENCE,
      ),
    });
  }
  return regime;
}

/** Cost per event of the heap and the array as the orbit doubles, each the best of three alternating timings. */
function crossover(seed: number): BenchResults["crossover"] {
  const rows = Array.from({ length: 10 }, (_, doubling) => {
    const model = crowded(2 ** doubling / 7.3);
    const row = { orbitSize: 0, heap: Infinity, linear: Infinity };
    for (let turn = 0; turn < 6; turn++) {
      const orbit = turn % 2 === 0 ? "heap" : "linear";
      const { seconds, events, meanOrbit } = timeEngine(
        model,
        orbit,
        20_000,
        seed,
        turn >> 1,
        Infinity,
      ) as Timing;
      row.orbitSize = roundedTo(meanOrbit, 2);
      row[orbit] = Math.min(row[orbit], (1e9 * seconds) / events);
    }
    return row;
  });
  return {
    heapWinsFrom: rows[rows.findLastIndex(({ heap, linear }) => linear <= heap) + 1]?.orbitSize ?? null,
    rows,
  };
}

async function regimesOf(file: string | undefined, options: ModelOptions): Promise<Regime[]> {
  if (file === undefined) {
    if (options.set) throw new InputError("`set` needs a model file");
    return REGIMES;
  }
  const model = modelAt(await loadStudy(file, options, false), 0);
  return [
    { name: model.name ?? file, description: "The given model, run from empty.", modelFor: () => model },
  ];
}

/** The engine's cost against the number of arrivals, on this thread, for a model file or the two built-in regimes. */
export async function bench(
  file: string | undefined,
  options: BenchOptions,
  onStep: (step: string) => void,
): Promise<BenchResults> {
  const plan = check(optionsSchema, options, optionName);
  const regimes = (await regimesOf(file, options)).map((regime) => measureRegime(regime, plan, onStep));
  onStep("the orbit size from which the heap wins");
  const machine = { cpu: cpus()[0]?.model ?? "unknown", node: process.version };
  return {
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    machine,
    seed: plan.seed,
    regimes,
    crossover: crossover(plan.seed),
  };
}
