import { join } from "node:path";
import { expect, test } from "vitest";
import { readResults, simulate, solve, sweep, trace } from "../../dist/index.js";
import { bursts } from "../fit/draws.js";
import { scratch } from "../support/scratch.js";

const { folder, save } = scratch();
const queue = (values, others = {}) => ({
  arrivals: { times: { values } },
  service: 2,
  buffer: "unlimited",
  ...others,
});
const run = (model, options = {}) => simulate(model, { replications: 2, workers: 1, ...options });
const metricsOf = async (model, options = {}) => (await run(model, options)).points[0].metrics;

test("without a horizon the whole log is replayed from empty, until all have left", async () => {
  // They come at 0, 1, 1 and 9, and wait 0, 1, 3 and 0.
  const { settings, points } = await run(queue([109, 100, 101, 101]));
  expect(points[0].metrics.waitTime).toMatchObject({ mean: 1, low: 1, high: 1 });
  expect(settings.horizon).toBeCloseTo(11.05, 0.7);
  expect(points[0].metrics.throughput.mean * settings.horizon).toBeCloseTo(4, 9);
  expect(points[0].warnings).toEqual([]);
});

test("after the log nobody comes, and `arrivals` takes its start", async () => {
  expect((await metricsOf(queue([0, 1, 1, 9]), { horizon: 100 })).busyFraction.mean).toBeCloseTo(0.08, 12);
  expect((await metricsOf(queue([9, 0, 1, 1]), { arrivals: 2 })).waitTime.mean).toBe(0.5);
});

test.each([
  ["completions-first", 0],
  ["arrivals-first", 0.5],
])("listed times tie exactly with completions: %s", async (ties, loss) => {
  const values = Array.from({ length: 200 }, (_, i) => `${100 + 20 * i}s`);
  const model = queue(values, { timeUnit: "min", service: "20s", buffer: 0, ties });
  expect((await metricsOf(model)).lossProbability.mean).toBe(loss);
});

test("a long log gives the waits of Lindley's recursion", async () => {
  const times = bursts(5000, [1, 0.1], [20, 60], 1);
  let [wait, total] = [0, 0];
  for (let i = 1; i < times.length; i++) {
    wait = Math.max(0, wait + 2 - (times[i] - times[i - 1]));
    total += wait;
  }
  expect((await metricsOf(queue(times))).waitTime.mean).toBeCloseTo(total / 5000, 8);
});

test("the trace shows the listed instants, from `start` on", async () => {
  const arrivals: number[] = [];
  const model = { arrivals: { times: { values: ["1min", "90s"], start: "1h" } }, service: "1s" };
  for await (const { event, time } of trace(model)) if (event === "arrival") arrivals.push(time);
  expect(arrivals).toEqual([3600, 3630]);
});

test("a log of stamps gives a model its seconds, so options may have units", async () => {
  const times = { file: save("t\n2026-03-02 09:00:00\n2026-03-02 09:10:00\n") };
  const service = { dist: "empirical", file: save("talk\n0:03:00\n") };
  const { settings } = await run({ arrivals: { times }, service }, { window: "5min" });
  expect([settings.window, Math.floor(settings.horizon / 10)]).toEqual([300, 78]);
});

test("a sweep of a log in a file is stored with its values, and random service gives intervals", async () => {
  const file = save(["t", ...bursts(300, [1, 0.2], [20, 20], 2)].join("\n"));
  const model = {
    arrivals: { times: { file } },
    service: { dist: "exponential", mean: 2 },
    orbit: { retrial: { dist: "exponential", mean: 3 }, persist: 0.5 },
  };
  const out = join(folder, "stored");
  const { points } = await sweep(model, { vary: { servers: [1, 4] }, replications: 40, workers: 1, out });
  const [few, many] = points.map(({ metrics }) => metrics.lossProbability);
  expect(few.low).toBeGreaterThan(many.high);
  expect(few.high).toBeGreaterThan(few.low);
  save("", file.slice(folder.length));
  expect((await readResults(out)).model.arrivals.times.values).toHaveLength(300);
});

test.each([
  [{}, { rare: "lossProbability" }, /arrivals.times .*`rare`/],
  [{}, { warmup: 10 }, /takes no `warmup`/],
  [{}, { arrivals: 5 }, /has only 2 times/],
  [{}, { replications: 1 }, /at least 2/],
  [{ sources: 3 }, {}, /arrivals.sources cannot be combined with arrivals.times/],
  [{ profile: { step: 1, factors: [1, 2] } }, {}, /arrivals.profile cannot be combined with arrivals.times/],
  [{ rate: 1 }, {}, /arrivals.times stands in place of/],
])("refuses %j with %j", async (keys, options, message) => {
  await expect(
    run({ arrivals: { times: { values: [0, 1] }, ...keys }, service: 1 }, options),
  ).rejects.toThrow(message);
});

test("no formula applies", async () => {
  await expect(solve(queue([0, 1], { service: { dist: "exponential", mean: 0.5 } }))).rejects.toThrow(
    /arrivals.times/,
  );
});
