import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as z from "zod";
import { parseYaml } from "../../src/model/parse-yaml.js";
import { loadStudy } from "../../src/model/study.js";
import { referenceCases } from "../support/reference.js";

const published = z.fromJSONSchema(JSON.parse(readFileSync("dist/model.schema.json", "utf8")));
const accepts = (model) => published.safeParse(model).success;
const base = { timeUnit: "s", arrivals: { rate: 1 }, service: 1 };

test("the published schema accepts the reference models and the examples", () => {
  for (const { name, model } of referenceCases) expect(accepts(model), name).toBe(true);
  for (const file of readdirSync("examples", { recursive: true }).filter((name) => name.endsWith(".yaml")))
    expect(accepts(parseYaml(readFileSync(`examples/${file}`, "utf8"))), file).toBe(true);
  expect(
    accepts({ ...base, service: { dist: "empirical", file: "a.csv", column: 3, where: { a: 1 } } }),
  ).toBe(true);
});

test.each([
  { name: 2026, servers: "3", buffer: "6/3", feedback: "12.5 %", networkBlocking: "1/3" },
  { arrivals: { rate: "100/30min", profile: { step: "1h 30m", factors: ["150%", "1/2", 1] } } },
  {
    arrivals: { rate: "6 per Minute" },
    patience: " 1e3 ms ",
    breakdowns: { idleRate: "1/3/d", repair: "1/3" },
  },
  { service: { dist: "deterministic", value: "5 min" }, patience: { dist: "gamma", mean: "3s", sd: "2s" } },
  { service: { dist: "hyperexponential", weights: ["70%", "30%"], rates: ["1/s", 2] } },
  { service: { dist: "empirical", values: ["1s", 2, "3"] } },
  { service: { dist: "exponential" }, sweep: { vary: { "service.mean": "1s:3s" } } },
  { service: undefined, sweep: { scenarios: [{ service: "1s" }] } },
])("orbitq and the published schema both accept %j", async (change) => {
  const model = JSON.parse(JSON.stringify({ ...base, ...change }));
  await loadStudy(model, {}, true);
  expect(accepts(model)).toBe(true);
});

test.each([
  { server: 2 },
  { servers: "3s" },
  { service: "100/h" },
  { service: undefined },
  { arrivals: { rate: "5min" } },
  { arrivals: { rate: 1, interval: 1 } },
  { service: { dist: "empirical", values: [-1] } },
  { service: { dist: "discrete", values: [1] } },
  { server: 2, sweep: {} },
])("the published schema refuses %j", (change) => {
  expect(accepts(JSON.parse(JSON.stringify({ ...base, ...change })))).toBe(false);
});
