// Uses every export and every option of the first release, and prints what it got as JSON.
import {
  type Estimate,
  type ExactPoint,
  type ExactResults,
  type FitOptions,
  type FitResult,
  fit,
  InputError,
  type Model,
  type ModelInput,
  type Point,
  type Progress,
  type Results,
  RunError,
  readResults,
  type SimulateOptions,
  type SolveOptions,
  type SweepOptions,
  simulate,
  solve,
  sweep,
  type TraceOptions,
  type TraceRow,
  trace,
} from "orbitq";
import { models } from "./models.mjs";

const heard: { notes: string[]; fractions: number[]; unstable: [string, string, unknown][] } = {
  notes: [],
  fractions: [],
  unstable: [],
};
const onNote = (message: string): void => void heard.notes.push(message);
const brief = { arrivals: 200, replications: 3, warmup: 10 };

const options: SimulateOptions = {
  arrivals: 300,
  replications: 16,
  seed: 7,
  warmup: "auto",
  batches: 8,
  confidence: 0.9,
  orbit: "heap",
  generator: "xoshiro256",
  precision: { busyFraction: "50%", systemSize: 5 },
  maxReplications: 20,
  quantiles: [0.9],
  distributions: true,
  set: { "service.mean": 0.9 },
  workers: 1,
  out: "out",
  command: "mine",
  signal: new AbortController().signal,
  onNote,
  onProgress: ({ fraction, pointsDone, points }: Progress) =>
    heard.fractions.push((fraction * pointsDone) / points),
};
const detailed: Results = await simulate("model.json", options);
const stored: Results = await readResults("out");
const windowed = await simulate("model.json", {
  horizon: 20,
  window: 10,
  replications: 4,
  generator: "mt19937",
});

const table = { scenarios: "scenarios.csv", decimal: "comma", durations: "m:ss", baseline: "slow" } as const;
const compared = await sweep("model.json", { ...brief, ...table, orbit: "linear" });
const grid: SweepOptions = {
  ...brief,
  vary: { servers: [1, 2], "arrivals.interval.rate": "0.5:1.5:1" },
  scenarios: [{ name: "plain", buffer: 0 }],
  baseline: 1,
  onUnstable: ({ code, message }, { parameters }) => heard.unstable.push([code, message, parameters]),
};
const varied = await sweep("model.json", grid);

const exactly: SolveOptions = {
  ...table,
  vary: { servers: [1] },
  set: { name: "x" },
  distributions: true,
  onNote,
};
const solved: ExactResults = await solve("model.json", exactly);
const solvedByChain = await solve("model.json", { set: { buffer: 1, "orbit.persist": 0.9 } });

const rows: TraceRow[] = [];
const traces: TraceOptions[] = [
  { ...brief, replication: 2, seed: 3, orbit: "heap", generator: "mt19937", set: { servers: 2 }, onNote },
  { horizon: 20, window: 10 },
];
for (const options of traces) for await (const row of trace("model.json", options)) rows.push(row);

const filters: FitOptions = { where: { outcome: ["AGENT", "HANG"] }, exclude: { outcome: "HANG" }, onNote };
const fitted: FitResult[] = [
  await fit("calls.csv", { ...filters, column: "talk", durations: "m:ss" }),
  await fit("calls.csv", { column: "cost", decimal: "comma" }),
  await fit(Float64Array.from({ length: 40 }, (_, i) => Math.sqrt(i + 1))),
];
const stamps = { column: "time", timestamps: true, dateColumn: "date", dateOrder: "dmy" } as const;
const profiled = await fit("calls.csv", { ...stamps, step: 1800, cycle: "day" });

const checked = stored.model as Model;
const inputs: ModelInput[] = [
  ...models,
  checked,
  { arrivals: { interval: 900 }, service: fitted[0].distribution },
];
const ofModels: Point[] = [];
for (const model of inputs) ofModels.push(...(await simulate(model, brief)).points);

async function kindOf(attempt: Promise<unknown>): Promise<unknown> {
  const error = await attempt.catch((error: unknown) => error);
  return error instanceof InputError || error instanceof RunError ? error.name : error;
}
const errors = [
  await kindOf(simulate("model.json", { arrivals: -1 })),
  await kindOf(simulate("model.json", { redis: "CLOSED_REDIS" })),
  await kindOf(simulate("model.json", { signal: AbortSignal.abort("my reason") })),
];

// What a strict program may assume of the results' types.
const [point] = detailed.points;
const [exact]: ExactPoint[] = solved.points;
const size: Estimate | null = point.metrics.orbitSize;
const bounds: (number | null | undefined)[] = [
  size?.low,
  size?.high,
  size?.exact,
  exact.metrics.orbitSize?.exact,
];
const { settings, timing, pilots } = detailed;
const numbers: number[] = [
  ...[
    point.replications,
    point.warmup,
    settings.seed,
    settings.arrivals,
    settings.confidence,
    pilots[0].step,
  ],
  ...[checked.feedback, rows[0].time, rows[0].orbit, fitted[0].summary.mean, fitted[0].families[0].aic],
  size ? size.mean : NaN,
  timing ? timing.seconds : NaN,
  point.metrics.waitTimeP90?.mean ?? NaN,
  point.distributions?.systemSize?.[0] ?? NaN,
  windowed.points[0].windows?.[0].metrics.systemSize?.mean ?? NaN,
  compared.points[1].differences?.systemSize?.mean ?? NaN,
  profiled.profile?.factors[0] ?? NaN,
];
const texts: string[] = [detailed.version, point.engine, rows[0].event, fitted[0].column];

const results = { detailed, stored, windowed, compared, varied, solved, solvedByChain, fitted, profiled };
console.log(JSON.stringify({ ...results, rows, ofModels, heard, errors, numbers, bounds, texts }));
