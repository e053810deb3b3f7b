import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { CALLS, MODEL, PACKAGE, SCENARIOS } from "./package.js";
import * as shapes from "./shapes.js";

const { folder, save } = scratch();
save(JSON.stringify(MODEL), "model.json");
save(SCENARIOS, "scenarios.csv");
save(CALLS, "calls.csv");
const read = (path) => readFileSync(join(folder, path), "utf8");

function spawn(line) {
  const args = [join(PACKAGE, "dist/cli.js"), ...line.split(/\s+/)];
  return spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
}

function orbitq(line) {
  const { status, stdout, stderr } = spawn(line);
  expect(status, stderr).toBe(0);
  return stdout;
}

function expectJson(text, shape) {
  const value = JSON.parse(text);
  expect(shape.safeParse(value).error).toBeUndefined();
  return value;
}

/** These columns, in this order. Others may come among them. */
function expectColumns(csv, columns) {
  const names = columns.split(",");
  const header = csv.slice(0, csv.indexOf("\n")).split(",");
  expect(header.filter((name) => names.includes(name))).toEqual(names);
}

const PATH = "--set buffer=0 --seed 7 --orbit heap --generator xoshiro256";
const SIMULATION = `${PATH} --arrivals 3e2 --warmup auto --replications 16 --precision busyFraction=50%
  --max-replications 20 --confidence 0.9 --batches 8 --quantiles 0.5,0.9 --distributions --workers 1`;
const GRID = "--vary servers=1 --scenarios scenarios.csv --decimal comma --durations m:ss";
const PARAMETERS = "point,scenario,service.mean,orbit.retrial.mean,servers";

test("run", () => {
  const results = expectJson(orbitq(`run model.json ${SIMULATION} --out run --format json`), shapes.detailed);
  expect(results).toMatchObject({
    command: expect.stringMatching(/^orbitq run model.json/),
    settings: {
      seed: 7,
      arrivals: 300,
      confidence: 0.9,
      batches: 8,
      quantiles: [0.5, 0.9],
      maxReplications: 20,
    },
  });
  expect(readdirSync(join(folder, "run"))).toEqual(
    expect.arrayContaining(["results.json", "results.csv", "report.html"]),
  );
  expectColumns(read("run/results.csv"), "point,metric,mean,low,high,exact,replications,warnings");
  for (const metric of shapes.METRICS.split(/\s+/))
    expect(read("run/results.csv")).toContain(`\n1,${metric},`);
});

test("run with a horizon", () => {
  const csv = orbitq("run model.json --horizon 20 --window 10 --replications 4 --out day --format csv");
  expectColumns(csv, "point,windowStart,windowEnd,metric,mean,low,high,exact,replications,warnings");
  expectJson(read("day/results.json"), shapes.windowed);
});

test("sweep and report", () => {
  const table = orbitq(`sweep model.json ${SIMULATION} ${GRID} --baseline slow --out sweep --format table`);
  expect(table).toContain("fast");
  expectJson(read("sweep/results.json"), shapes.detailed);
  expectJson(orbitq("report sweep --format json"), shapes.compared);
  expectColumns(
    read("sweep/results.csv"),
    `${PARAMETERS},metric,mean,low,high,exact,difference,differenceLow,differenceHigh,replications,warnings`,
  );
});

test("solve", () => {
  expectJson(
    orbitq("solve model.json --set buffer=1 --set orbit.persist=0.9 --format json"),
    shapes.solvedByChain,
  );
  const csv = orbitq(`solve model.json ${GRID} --distributions --format csv`);
  expectColumns(csv, `${PARAMETERS},metric,exact,warnings`);
});

test.each(["--arrivals 5 --warmup 1 --replications 3 --replication 2", "--horizon 20 --window 10"])(
  "trace %s",
  (flags) => {
    const csv = orbitq(`trace model.json ${PATH} ${flags}`);
    expectColumns(csv, "time,event,customer,outcome,busy,down,buffer,orbit,priorityQueue,measured");
    expect(csv).toContain(",arrival,1,service,");
  },
);

test("bench", () => {
  const flags = "--set buffer=1 --arrivals 10,1e12 --orbit heap --replications 2 --budget 0.05 --seed 7";
  expect(orbitq(`bench model.json ${flags} --out cost --format html`)).toMatch(/^<!doctype html>/i);
  expectJson(read("cost/bench.json"), shapes.benched);
  expect(read("cost/bench.html")).toMatch(/^<!doctype html>/i);
});

test("fit", () => {
  const filters = "--where outcome=AGENT --exclude outcome=HANG --decimal comma --durations m:ss";
  expectJson(orbitq(`fit calls.csv --column talk ${filters} --format json`), shapes.fitted);
  const stamps = "--timestamps --date-column date --date-order dmy --step 1800 --cycle day";
  expectJson(orbitq(`fit calls.csv --column time ${stamps} --format json`), shapes.profiled);
});

test.each([
  "run model.json",
  "sweep model.json --vary buffer=0,1 --horizon 20 --window 10",
  "worker --workers 1",
])("%s takes --redis, and exits with 2 if that is no URL", (line) =>
  expect(spawn(`${line} --redis nowhere`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("redis://"),
  }),
);

test("--version", () => expect(orbitq("--version")).toMatch(/^\d+\.\d+\.\d+/));
