import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { simulate } from "../../src/index.js";
import { CLI, scratch } from "../support/scratch.js";

const { folder, save, orbitq } = scratch();
const MODEL = resolve("examples/florea-retrial.yaml");

test("the command gives the library's points", async () => {
  const { stdout, stderr } = orbitq([
    "run",
    MODEL,
    "--arrivals",
    "1e4",
    "--replications",
    "5",
    "--seed",
    "0",
    "--set",
    "buffer=1",
    "--format",
    "json",
  ]);
  const { points } = await simulate(MODEL, {
    arrivals: 10_000,
    replications: 5,
    seed: 0,
    set: { buffer: 1 },
  });
  expect(JSON.parse(stdout)).toMatchObject({ formatVersion: 1, settings: { seed: 0 }, points });
  expect(stderr).toBe("");
});

test.each([
  [["--arrivals", "1.5"], /--arrivals is 1\.5; it must be a whole number/],
  [["--arrivals", "many"], /--arrivals is "many"/],
  [["--replications", "1e9"], /--replications is 1000000000; it must be a whole number from 1 to 1,000,000/],
  [["--workers", "0"], /--workers is 0/],
  [["--warmup", "-1"], /--warmup is -1; it must be "auto" or/],
  [["--confidence", "95"], /--confidence is 95.*such as 0\.95/],
  [["--orbit", "tree"], /one of auto, heap, linear/],
  [["--quantiles", "0.5,99"], /--quantiles.* is 99/],
  [["--precision", "orbitsize=1%"], /did you mean "orbitSize"/],
  [["--precision", "orbitSize=0"], /positive half-width/],
  [["--window", "5"], /needs --horizon/],
  [["--horizon", "5", "--arrivals", "9"], /cannot be combined/],
  [["--set", "orbit.retrial=0"], /florea-retrial\.yaml: orbit\.retrial is 0.*very high rate/],
  [["--set", "bufer=1"], /did you mean "buffer"/],
  [["--out", MODEL], /cannot be used as a folder/],
  [["--vary", "buffer=1,2"], /use "orbitq sweep"/],
])("%j is refused with one line", (flags, message) => {
  const { status, stdout, stderr } = orbitq(["run", MODEL, ...flags]);
  expect({ status, stdout, lines: stderr.trim().split("\n").length }).toEqual({
    status: 2,
    stdout: "",
    lines: 1,
  });
  expect(stderr).toMatch(message);
});

test("a bad point stops a sweep before anything is run or stored", () => {
  const { status, stderr } = orbitq(["sweep", MODEL, "--vary", "orbit.join=0.5:1.1:0.1", "--out", "never"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("orbit.join is 1.1")]);
  expect(existsSync(join(folder, "never"))).toBe(false);
});

test("an overloaded model is announced once, and ends with exit 1 at the memory limit", () => {
  const model = save("arrivals: {interval: {dist: exponential, rate: 99}}\nservice: 1\nbuffer: unlimited");
  const { status, stderr } = orbitq(["run", model, "--arrivals", "1e9", "--replications", "1"]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^warning \[unstable\].*\norbitq: the model is overloaded.*\n$/),
  ]);
});

test.runIf(process.platform === "linux")("a terminal gets a progress bar with an ETA", () => {
  const command = `'${process.execPath}' '${CLI}' run '${MODEL}' --replications 1 --arrivals 5e6`;
  expect(spawnSync("script", ["-qec", command, "/dev/null"], { encoding: "utf8" }).stdout).toMatch(
    /\] [1-9]\d?% +ETA \d+ s/,
  );
});

test("trace writes CSV and marks the warm-up", () => {
  const model = save("arrivals: {interval: 2}\nservice: 1");
  expect(orbitq(["trace", model, "--warmup", "1", "--arrivals", "1"]).stdout).toBe(
    "time,event,customer,outcome,busy,down,buffer,orbit,priorityQueue,measured\n2,arrival,1,service,1,0,0,0,0,false\n3,completion,1,served,0,0,0,0,0,true\n4,arrival,2,service,1,0,0,0,0,true\n",
  );
});

test.each(["init", "run", "sweep", "solve", "report", "trace", "bench", "fit", "worker"])(
  "%s --help has examples",
  (command) => {
    expect(orbitq([command, "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(new RegExp(`Examples?\\b[^]*orbitq ${command}`)),
    });
  },
);

test("bench times each orbit on the same events, and drops what passes the budget", () => {
  const { stdout } = orbitq([
    "bench",
    MODEL,
    "--arrivals",
    "100,1000,1e4,1e12",
    "--budget",
    "0.3",
    "--format",
    "json",
    "--out",
    "cost",
  ]);
  const {
    regimes: [{ rows, slopes, dropped }],
    crossover,
  } = JSON.parse(stdout);
  expect(dropped).toEqual(["heap", "linear", "auto"].map((orbit) => ({ orbit, fromArrivals: 1e12 })));
  expect(rows).toHaveLength(9);
  for (const { events, arrivals, memoryBytes } of rows) {
    expect(Math.abs(events / arrivals - 2.2)).toBeLessThan(0.4);
    expect(memoryBytes).toBeGreaterThan(0);
  }
  expect(slopes.map(({ slope }) => Number.isFinite(slope.high))).toEqual([true, true, true]);
  expect(crossover.rows.at(-1).orbitSize).toBeGreaterThan(400);
  expect(readFileSync(join(folder, "cost/bench.html"), "utf8")).toMatch(/^<!doctype html>/i);
});
