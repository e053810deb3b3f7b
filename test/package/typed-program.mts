// Compiled and not run: what the library's types must allow, and what they must catch.
import {
  type Estimate,
  fit,
  type Model,
  type ModelInput,
  type SimulateOptions,
  simulate,
  solve,
  sweep,
  trace,
} from "orbitq";

const model: ModelInput = {
  timeUnit: "min",
  arrivals: { rate: "100/h" },
  service: { dist: "lognormal", mean: "3min", sd: 2 },
  orbit: { retrial: "30s", join: "80%" },
};
const results = await simulate(model, { horizon: "8h", precision: { waitTime: "1s", waitTimeP99: "2%" } });
const [{ metrics, windows }] = results.points;
const [exact] = (await solve(model)).points;

export function allowed(name: string, level: number, checked: Model, options: SimulateOptions) {
  const means: (number | undefined)[] = [
    metrics.waitTime?.mean,
    metrics.waitTimeP99?.mean,
    metrics["sojournTimeP99.9"]?.mean,
    metrics[name]?.mean,
    metrics[`waitTimeP${level}`]?.mean,
    metrics[`${name}P50`]?.mean,
    exact.metrics[name]?.exact,
    exact.metrics.firstPhaseWait?.exact,
    ...Object.values(metrics).map((estimate) => estimate?.mean),
    ...Object.entries(exact.metrics).map(([, value]) => value?.exact),
    ...(["orbitSize", "waitTimeP50"] as const).map((key) => metrics[key]?.mean),
  ];
  for (const key in metrics) means.push(metrics[key]?.mean);
  const record: Record<string, Estimate | null> = metrics;
  const quantile: Estimate | null = metrics.waitTimeP99;
  const copy: typeof metrics = { ...metrics, orbitSize: null };
  const { service } = checked;
  const rate = typeof service === "object" && service.dist === "exponential" ? service.rate : checked.servers;
  const runs = [
    simulate(checked, options),
    simulate("model.yaml", { precision: { [name]: "1%" } }),
    fit("calls.csv").then(({ distribution }) => simulate({ ...model, service: distribution })),
    simulate({ ...model, service: { dist: "exponential" } }, { set: { "service.mean": 1 } }),
    sweep({ ...model, service: { dist: "gamma", mean: 1 } }, { vary: { "service.cv": [1, 2] } }),
  ];
  return { means, record, quantile, copy, rate, runs };
}

export const caught = () => [
  // @ts-expect-error: misspelt
  metrics.waitTme?.mean,
  // @ts-expect-error: misspelt
  metrics.WaitTime?.mean,
  // @ts-expect-error: only waitTime and sojournTime have quantiles
  windows?.[0].metrics.orbitSizeP99?.mean,
  // @ts-expect-error: misspelt
  exact.metrics.orbitSiz?.exact,
  // @ts-expect-error: misspelt
  simulate(model, { precision: { orbitSiz: "1%" } }),
  // @ts-expect-error: no parameters
  simulate({ ...model, service: { dist: "exponential" } }),
  // @ts-expect-error: half of them
  solve({ ...model, service: { dist: "lognormal", mean: 1 } }),
  // @ts-expect-error: of two spellings
  trace({ ...model, orbit: { retrial: { dist: "gamma", shape: 2, cv: 1 } } }),
  // @ts-expect-error: neither values nor a file
  sweep({ ...model, service: { dist: "empirical" } }),
  // @ts-expect-error: both forms
  simulate({ ...model, arrivals: { rate: 1, interval: 1 } }),
];
