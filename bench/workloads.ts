import type { ModelInput } from "../src/index.js";

export interface Workload {
  name: string;
  model: ModelInput;
  /** Asked of orbitq beside the means. */
  quantiles?: number[];
  /** The C program in this folder, if it is not yardstick.c. */
  yardstick?: string;
  /** Its arguments before the arrivals: ARRIVAL_RATE RETRIAL_RATE BUFFER GENERAL MAX_RETRIALS for yardstick.c and simpy_model.py. */
  parameters: number[];
  /** Enough arrivals for a second or two on each side. */
  arrivals: { orbitq: number; yardstick: number; simpy?: number };
  /** The least ratio to the yardstick that orbitq should reach. */
  target?: number;
}

export const exponential = (rate: number) => ({ dist: "exponential", rate }) as const;
export const uniform = (max: number) => ({ dist: "uniform", min: 0, max }) as const;
export const lognormalOf = (cv: number) => ({ dist: "lognormal", mean: 1, cv }) as const;
const lognormal = lognormalOf(1);

/** One server with a mean service of 1, and an unlimited buffer unless `rest` says otherwise. */
export const queue = (load: number, rest: Partial<ModelInput> = {}): ModelInput => ({
  arrivals: { interval: exponential(load) },
  service: exponential(1),
  buffer: "unlimited",
  ...rest,
});

/** Losses too rare to count, with their true probability. */
export const RARE_LOSSES: [name: string, model: ModelInput, loss: number][] = [
  [
    "full orbit",
    queue(0.5, {
      service: { dist: "erlang", k: 2, mean: 1 },
      buffer: 0,
      orbit: { retrial: exponential(0.5), capacity: 28 },
    }),
    2.22527e-10,
  ],
  ["35 servers", queue(10, { servers: 35, buffer: 0 }), 4.39362e-10],
  ["35 servers, lognormal", queue(10, { servers: 35, buffer: 0, service: lognormalOf(0.5) }), 4.39362e-10],
];

const classic: Workload = {
  name: "classic",
  model: {
    arrivals: { interval: exponential(0.8) },
    service: exponential(1),
    orbit: { retrial: exponential(0.5) },
  },
  parameters: [0.8, 0.5, 0, 0, 0],
  arrivals: { orbitq: 6e7, yardstick: 6e6, simpy: 5e4 },
  target: 4.5,
};

export const WORKLOADS: Workload[] = [
  {
    name: "plain",
    model: { arrivals: { interval: exponential(0.9) }, service: exponential(1), buffer: "unlimited" },
    parameters: [0.9, 1, 1e9, 0, 0],
    arrivals: { orbitq: 3e8, yardstick: 5e7, simpy: 1e5 },
    target: 2,
  },
  classic,
  {
    ...classic,
    name: "classic, quantiles",
    quantiles: [0.99],
    arrivals: { orbitq: 3e7, yardstick: 6e6 },
    target: 1.6,
  },
  {
    name: "general",
    model: { arrivals: { interval: exponential(0.8) }, service: lognormal, orbit: { retrial: uniform(4) } },
    parameters: [0.8, 0.5, 0, 1, 0],
    arrivals: { orbitq: 1.5e7, yardstick: 4e6, simpy: 5e4 },
    target: 1.1,
  },
  {
    name: "crowded",
    model: {
      arrivals: { interval: exponential(2) },
      service: lognormal,
      orbit: { retrial: uniform(20_000), maxRetrials: 5 },
    },
    parameters: [2, 0.0001, 0, 1, 5],
    arrivals: { orbitq: 1e7, yardstick: 4e6, simpy: 1.5e5 },
    target: 1.8,
  },
  {
    name: "storm",
    model: {
      arrivals: { interval: exponential(0.9) },
      service: exponential(1),
      orbit: { retrial: exponential(50) },
    },
    parameters: [0.9, 50, 0, 0, 0],
    arrivals: { orbitq: 6e7, yardstick: 1e5, simpy: 5e3 },
    target: 260,
  },
  {
    name: "centre",
    model: queue(48, {
      service: lognormal,
      servers: 50,
      patience: uniform(1),
      orbit: { join: 0.5, retrial: uniform(10) },
    }),
    yardstick: "yardstick-centre",
    parameters: [48, 50],
    arrivals: { orbitq: 3e7, yardstick: 1e7 },
    target: 1.1,
  },
  {
    name: "uniform storm",
    model: {
      arrivals: { interval: exponential(0.9) },
      service: lognormal,
      orbit: { retrial: uniform(0.04) },
    },
    parameters: [0.9, 50, 0, 1, 0],
    arrivals: { orbitq: 1e6, yardstick: 1e5, simpy: 5e3 },
  },
];

export function workloadNamed(name: string): Workload {
  const workload = WORKLOADS.find((own) => own.name === name);
  if (!workload) throw new Error(`no workload is named ${name}`);
  return workload;
}
