import { expect, test } from "vitest";
import { solve } from "../../src/api/solve.js";
import { InputError } from "../../src/base/errors.js";
import { cheapExact } from "../../src/exact/cheap-exact.js";
import { override } from "../../src/model/override.js";
import { parseModel } from "../../src/model/parse-model.js";
import { exponential } from "../support/reference.js";
import { poisson, retrying, solved } from "./support.js";

const base = { arrivals: poisson(0.3), service: { dist: "lognormal", mean: 1, cv: 0.5 }, orbit: retrying(1) };

test.each([
  ["arrivals.interval", { dist: "uniform", min: 0, max: 6 }],
  ["arrivals.profile", { step: 1, factors: [1, 2] }],
  ["servers", 2],
  ["buffer", 1],
  ["orbit.retrial", 2],
  ["orbit.persist", 0.5],
  ["orbit.maxRetrials", 3],
  ["orbit.backoff", { factor: 2, limit: 8 }],
  ["orbit.patience", 5],
  ["orbit.capacity", 4],
  ["breakdowns", { busyRate: 0.1, repair: 1 }],
])("a formula is not stretched to cover %s", async (key, value) => {
  const model = override(base, { [key]: value });
  const error = await solve(model).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(key);
  expect(error.message).toContain("orbitq run");
  expect(cheapExact(parseModel(model), { work: 1e9, distributions: true })).toBeUndefined();
});

test("keys with neutral values are no features", async () => {
  const neutral = override(base, {
    "arrivals.batch": 1,
    "arrivals.profile": { step: 1, factors: [1, 1] },
    patience: 3,
    secondService: { probability: 0, time: 1 },
    startFailure: { probability: 0, repair: 1 },
    breakdowns: { repair: 1 },
    "orbit.backoff": { factor: 1, limit: 8 },
    ties: "arrivals-first",
  });
  expect(await solved(neutral)).toEqual(await solved(base));
});

test.each([{ buffer: "unlimited" }, { "orbit.join": 0 }, { "orbit.capacity": 0 }])(
  "an orbit out of reach is none: %j",
  async (set) => {
    const { orbit: _, ...without } = override(base, set);
    expect(await solved(override(base, { "orbit.retrial": 2, "orbit.maxRetrials": 9, ...set }))).toEqual(
      await solved(without),
    );
  },
);

test("the cheap values stay within their work", () => {
  const model = parseModel({
    arrivals: poisson(45),
    service: exponential(1),
    servers: 50,
    orbit: retrying(1),
  });
  expect(cheapExact(model, { work: 5e6, distributions: true })).toBeUndefined();
  expect(cheapExact(model, { work: 3e8, distributions: true }).metrics.busyFraction).toBeCloseTo(0.9, 9);
});

test("a long sweep leaves out its distributions unless they are asked for", async () => {
  const model = {
    arrivals: poisson(1e-6, { sources: 400_000 }),
    service: exponential(1),
    orbit: retrying(1),
  };
  const has = async (options) =>
    (await solve(model, options)).points.map((point) => "distributions" in point);
  expect(await has({ vary: { "service.rate": [1, 2, 3] } })).toEqual([false, false, false]);
  expect(await has({ vary: { "service.rate": [1, 2, 3] }, distributions: true })).toEqual([true, true, true]);
});

test("a misspelt option is refused", async () => {
  await expect(solve(base, { varry: { servers: [1] } })).rejects.toThrow(/varry.*vary/);
});
