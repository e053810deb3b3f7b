// Results with the shape of real ones and values from a formula, so that presentation is tested without simulating.

import { gridPoints } from "../../src/model/grid.js";
import { METRICS } from "../../src/model/metrics.js";
import { parseModel } from "../../src/model/parse-model.js";
import type { BenchResults } from "../../src/results/bench-results.js";
import type { Estimate, Point, Results } from "../../src/results/results.js";

export const HOSTILE = `=1+1,"</script><img src=x onerror="document.title='run'">'] \u001b[31m\u009b$& é`;

export const around = (mean: number, share = 0.03): Estimate => ({
  mean,
  low: mean - Math.abs(mean) * share,
  high: mean + Math.abs(mean) * share * 1.2,
});

export function metricsAt(level: number): Point["metrics"] {
  const metrics = Object.fromEntries(METRICS.map((name, i) => [name, around((level * (i + 1)) / 7)]));
  return {
    ...(metrics as Point["metrics"]),
    orbitSize: { ...around(level), exact: level * 1.01 },
    downFraction: { mean: 0, low: 0, high: 0 },
    priorityWait: null,
  };
}

export const geometric = (mean: number, length = 60) =>
  Array.from({ length }, (_, n) => (mean / (1 + mean)) ** n / (1 + mean));

export function madeUp(
  vary = {},
  scenarios = [],
  extra: (point: Point, index: number) => Partial<Point> = () => ({}),
): Results {
  const points = gridPoints(scenarios, vary).map((spec, index): Point => {
    const numbers = Object.values(spec.parameters).filter((value) => typeof value === "number");
    const level = numbers.reduce((product, value) => product * (1 + value), Math.PI);
    const point: Point = {
      ...spec,
      replications: 32,
      warmup: 500,
      engine: "heap",
      metrics: metricsAt(level),
      warnings: [],
    };
    return { ...point, ...extra(point, index) };
  });
  return {
    formatVersion: 1,
    version: "0.1.0",
    engineVersion: 1,
    model: parseModel({
      name: "Help line",
      arrivals: { interval: { dist: "exponential", rate: 0.9 } },
      service: 1,
      orbit: { retrial: { dist: "exponential", rate: 0.5 } },
    }),
    settings: {
      seed: 7,
      arrivals: 100_000,
      replications: 32,
      warmup: "auto",
      batches: 20,
      confidence: 0.95,
      orbit: "auto",
      generator: "xoshiro256",
      quantiles: [],
      distributions: false,
      precision: [],
      maxReplications: 1000,
    },
    command: "orbitq sweep help-line.yaml --seed 7",
    timing: { seconds: 0.25, workers: 2, customers: 3_216_000, events: 9_000_000, busyFraction: 0.9 },
    pilots: [
      { point: 0, step: 5, systemSize: Array.from({ length: 400 }, (_, i) => 9 * (1 - Math.exp(-i / 30))) },
    ],
    points,
  };
}

/** Every optional part of a point. */
export function everything(point: Point, index: number): Partial<Point> {
  const level = 2 + index;
  return {
    metrics: {
      ...point.metrics,
      lossProbability: { mean: 0, low: 0, high: 9.37e-7 },
      "waitTimeP99.9": around(40 + index),
    },
    differences: metricsAt(0 - index / 3),
    distributions: { orbitSize: geometric(level), systemSize: geometric(level + 1) },
    exactDistributions: { orbitSize: geometric(level * 1.02) },
    kolmogorovDistance: { orbitSize: 0.00734 },
    windows: [0, 1, 2, 3].map((i) => ({
      start: i * 10,
      end: i * 10 + 10,
      metrics: metricsAt(level + Math.sin(i)),
    })),
    warnings: [{ code: "no-events", message: "no customer was lost", metrics: ["lossProbability"] }],
  };
}

export function madeUpBench(): BenchResults {
  const rows = (["heap", "linear"] as const).flatMap((orbit) =>
    (orbit === "heap" ? [1e3, 1e4, 1e5, 1e6] : [1e3, 1e4, 1e5]).map((arrivals) => {
      const ns = orbit === "heap" ? 10 * Math.log(arrivals) : arrivals / 10;
      const cost = { nsPerCustomer: around(ns), seconds: ns * arrivals * 1e-9, memoryBytes: arrivals * 16 };
      return { orbit, engine: orbit, arrivals, events: 3 * arrivals, peakOrbit: arrivals / 2, ...cost };
    }),
  );
  const slopes = [
    { orbit: "heap" as const, slope: around(1.1) },
    { orbit: "linear" as const, slope: null },
  ];
  return {
    formatVersion: 1,
    version: "0.1.0",
    machine: { cpu: "Some CPU", node: "20.0.0" },
    seed: 1,
    regimes: [
      {
        name: "growing",
        description: HOSTILE,
        rows,
        slopes,
        dropped: [{ orbit: "linear", fromArrivals: 1e6 }],
      },
    ],
    crossover: {
      heapWinsFrom: 16,
      rows: [1, 4, 16, 64, 256].map((orbitSize) => ({
        orbitSize,
        heap: 20 + Math.log2(orbitSize),
        linear: 12 + orbitSize,
      })),
    },
  };
}

/** A point of a partial run. */
export function notBegun(point: Point): Partial<Point> {
  const metrics = Object.fromEntries(
    Object.keys(point.metrics).map((name) => [name, null]),
  ) as Point["metrics"];
  return {
    replications: 0,
    metrics,
    warnings: [{ code: "partial", message: "0 of 32 replications are done" }],
  };
}
