import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { exponential } from "../support/reference.js";
import { expectWithin, SURE, sharedPool } from "../support/run.js";
import { byChain, erlang, expectClose, poisson, retrying, solved } from "./support.js";

// A value with a standard error under `errors` was simulated; the others are exact.
const cases = JSON.parse(
  readFileSync(new URL("../fixtures/reference-cases-2.json", import.meta.url), "utf8"),
);
const named = (pattern) => cases.filter(({ name }) => pattern.test(name));
const run = sharedPool();

test.each(named(/^theory|^centre\/erlang/))(
  "solve meets $name",
  async ({ model, options, metrics, errors }) => {
    const { values } = await solved(model, options);
    for (const [name, value] of Object.entries<number>(metrics))
      expect(Math.abs(values[name] - value), name).toBeLessThanOrEqual(
        1e-7 * value + 4 * (errors[name] ?? 0),
      );
  },
);

test.each(named(/^theory/))("simulation meets $name", async ({ model, metrics }) => {
  const point = await run(model, { arrivals: 20_000, confidence: SURE });
  // The exact values, which the test above holds to the reference, are the sharper check.
  for (const name of Object.keys(metrics)) expectWithin(point.metrics[name], point.metrics[name].exact, name);
  expect(point.warnings).toEqual([]);
});

test.each(named(/^clients|^centre\/(redials|day)/))("solve is silent on $name", async ({ model }) => {
  await expect(solved(model)).rejects.toThrow("no exact method");
});

test("splitting finds the exact loss of correlated batches", async () => {
  const [{ model }] = named(/bmap/);
  const rare = { ...model, buffer: 12, orbit: undefined };
  const { metrics } = await run(rare, { rare: "lossProbability", arrivals: 1500, confidence: SURE });
  const { exact, low, high } = metrics.lossProbability;
  expectWithin(metrics.lossProbability, exact);
  expect(high - low).toBeLessThan(0.6 * exact);
});

const rules = [{}, { repeat: true }, { when: "always" }, { when: "always", repeat: true }];

test.each(rules)("the vacation formulas agree with the chain, for %j", async (rule) => {
  const model = (time) => ({
    arrivals: poisson(0.4),
    service: erlang(3, 1),
    buffer: "unlimited",
    vacation: { time, probability: 0.6, ...rule },
  });
  const { method, values } = await solved(model({ dist: "gamma", shape: 2 + 1e-9, scale: 0.5 }));
  expect(method).toBe("M/G/1 vacation formulas");
  expectClose(values, byChain(model(erlang(2, 1))).values, 1e-6);
});

test("only vacations that may follow any service add to the load", async () => {
  const at = (when, mean) =>
    solved({
      arrivals: poisson(0.5),
      service: exponential(1),
      orbit: retrying(1),
      vacation: { time: exponential(1 / mean), probability: 0.5, when },
    });
  expect((await at("empty", 10)).warnings).toEqual([]);
  expect((await at("always", 1.8)).values.idleFraction).toBeCloseTo(0.05, 7);
  expect((await at("always", 2)).warnings).toMatchObject([{ code: "unstable" }]);
});
