import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { freePort } from "../cluster/rig.js";
import { scratch } from "../support/scratch.js";
import { CALLS, MODEL, PACKAGE, SCENARIOS } from "./package.js";
import * as shapes from "./shapes.js";

const { folder, save } = scratch();
let typeErrors: string;
let got: ReturnType<typeof JSON.parse>;

beforeAll(async () => {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(PACKAGE, join(folder, "node_modules/orbitq"), "junction");
  save(JSON.stringify(MODEL), "model.json");
  save(SCENARIOS, "scenarios.csv");
  save(CALLS, "calls.csv");
  const redis = `redis://127.0.0.1:${await freePort()}`;
  for (const name of ["program.mts", "models.mts"])
    save(readFileSync(`test/released/${name}`, "utf8").replace("CLOSED_REDIS", redis), name);

  const there = { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 26 } as const;
  const flags = "program.mts --strict --skipLibCheck --module nodenext --target es2022".split(" ");
  typeErrors = spawnSync(resolve("node_modules/.bin/tsc"), flags, there).stdout;
  got = JSON.parse(execFileSync(process.execPath, ["program.mjs"], there));
});

test("the program compiles under strict TypeScript, and its values have their types", () => {
  expect(typeErrors).toBe("");
  expect([...got.numbers, ...got.bounds].filter((value) => typeof value !== "number")).toEqual([]);
  expect(got.texts.filter((value) => typeof value !== "string")).toEqual([]);
});

const { detailed, stored, windowed, compared, solved, solvedByChain, profiled } = shapes;
test.each(Object.entries({ detailed, stored, windowed, compared, solved, solvedByChain, profiled }))(
  "the %s results have their keys",
  (name, shape) => expect(shape.safeParse(got[name]).error).toBeUndefined(),
);

test("fits and rows of a trace have their keys", () => {
  expect(shapes.fitted.array().length(3).safeParse(got.fitted).error).toBeUndefined();
  expect(shapes.traceRow.array().min(1).safeParse(got.rows).error).toBeUndefined();
  expect(got.fitted[0].counts).toMatchObject({ rows: 120, filtered: 12 });
  expect(got.profiled.profile).toMatchObject({ step: 1800, cycle: "day" });
});

test("options take effect", () => {
  const settings = { arrivals: 300, replications: 16, seed: 7, batches: 8, confidence: 0.9, orbit: "heap" };
  expect(got.detailed).toMatchObject({ command: "mine", model: { service: { mean: 0.9 } }, settings });
  expect(got.stored.points).toEqual(got.detailed.points);
  expect(got.compared.points[0]).toMatchObject({
    name: "slow",
    parameters: { "service.mean": 1.2, "orbit.retrial.mean": 2 },
  });
  expect(got.varied.points.map(({ parameters }) => parameters.servers)).toEqual([1, 1, 2, 2]);
  expect(got.varied.points[1].warnings).toContainEqual(expect.objectContaining({ code: "unstable" }));
});

test("callbacks are called, and errors have their classes", () => {
  const parameters = expect.objectContaining({ servers: 1, "arrivals.interval.rate": 1.5 });
  expect(got.heard.unstable).toEqual([["unstable", expect.any(String), parameters]]);
  expect(got.heard.fractions.at(-1)).toBe(1);
  expect(got.errors).toEqual(["InputError", "RunError", "my reason"]);
});

test("every model key and distribution is simulated", () => {
  expect(got.ofModels.map(({ metrics }) => metrics.throughput.mean > 0)).toEqual(Array(28).fill(true));
});

test("the schema and package.json are exported", () => {
  const require = createRequire(join(folder, "program.mjs"));
  expect(require("orbitq/model.schema.json").properties).toHaveProperty("orbit");
  expect(require("orbitq/package.json").bin).toHaveProperty("orbitq");
});
