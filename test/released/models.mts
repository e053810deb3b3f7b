// Every model key and every form of a distribution that the first release knew.
import type { ModelInput } from "orbitq";

const arrivals = { interval: { dist: "exponential", rate: 0.2 } } as const;

const services: ModelInput["service"][] = [
  1,
  { dist: "exponential", mean: 1 },
  { dist: "erlang", k: 2, mean: 1 },
  { dist: "gamma", shape: 2, scale: 0.5 },
  { dist: "gamma", mean: 1, cv: 0.5 },
  { dist: "weibull", shape: 2, scale: 1 },
  { dist: "weibull", mean: 1, cv: 0.5 },
  { dist: "pareto", shape: 5, scale: 1 },
  { dist: "pareto", mean: 1, cv: 0.3 },
  { dist: "lognormal", mean: 1, cv: 0.5 },
  { dist: "lognormal", mu: 0, sigma: 0.5 },
  { dist: "hyperexponential", weights: [0.5, 0.5], rates: [1, 2] },
  { dist: "hyperexponential", mean: 1, cv: 2 },
  { dist: "uniform", min: 0, max: 2 },
  { dist: "discreteUniform", min: 1, max: 2 },
  { dist: "triangular", min: 0, mode: 1, max: 2 },
  { dist: "geometric", p: 0.5 },
  { dist: "geometric", mean: 2 },
  { dist: "discrete", values: [1, 2], weights: [0.5, 0.5] },
  { dist: "empirical", values: [1, 2] },
  { dist: "empirical", file: "calls.csv", column: "cost", decimal: "comma", where: { outcome: "AGENT" } },
];

export const models: ModelInput[] = [
  ...services.map((service) => ({ arrivals, service })),
  {
    $schema: "model.schema.json",
    name: "Many keys",
    arrivals: { ...arrivals, batch: 2, profile: { step: 5, factors: [0.5, 1.5] } },
    service: 1,
    secondService: { probability: 0.5, time: 1 },
    servers: 2,
    buffer: 1,
    patience: 3,
    orbit: {
      retrial: 1,
      policy: "head",
      join: 0.9,
      persist: 0.9,
      maxRetrials: 3,
      backoff: { factor: 2, limit: 8 },
      patience: 20,
      capacity: 10,
    },
    feedback: 0.1,
    networkBlocking: 0.1,
    startFailure: { probability: 0.1, repair: 1 },
    breakdowns: { idleRate: 0.01, busyRate: 0.02, repair: 1 },
    ties: "arrivals-first",
  },
  {
    arrivals: { ...arrivals, sources: 3 },
    service: 1,
    collisions: true,
    orbit: { retrial: arrivals.interval },
  },
  { arrivals, service: 1, orbit: { retrial: 1, policy: "seek" }, ties: "completions-first" },
  { arrivals, service: 1, buffer: "unlimited", priority: { interval: 9, service: 1 } },
  {
    arrivals,
    service: 1,
    sweep: { vary: { buffer: [0, 1] }, scenarios: [{ name: "a", servers: 2 }], baseline: 1 },
  },
];
