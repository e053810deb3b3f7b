import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { type Results, readResults, simulate } from "../../src/index.js";
import { start, until } from "../support/command.js";
import { referenceCases } from "../support/reference.js";
import { CLI, scratch } from "../support/scratch.js";

const { folder, save, orbitq } = scratch();
const { model } = referenceCases[3];
const file = save(JSON.stringify(model), "model.json");
const SWEEP = [
  "sweep",
  file,
  "--vary",
  "arrivals.interval.rate=0.2:0.75:0.05",
  "--baseline",
  "3",
  "--arrivals",
  "2e4",
  "--precision",
  "orbitSize=1%",
  "--format",
  "json",
];
const at = (name) => join(folder, name);
const logOf = (name) => join(folder, name, "shards.log");
const stored = (name) => statSync(logOf(name), { throwIfNoEntry: false })?.size ?? 0;
const contents = (name) =>
  readdirSync(at(name)).map((entry) => [entry, readFileSync(join(at(name), entry), "latin1")]);

function finish(name, ...more) {
  const { status, stdout, stderr } = orbitq([...SWEEP, "--out", at(name), ...more]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

let whole: Results;
beforeAll(() => {
  whole = finish("whole");
});

test("a sweep that is killed or interrupted again and again ends with identical points", async () => {
  for (const [signal, share] of [
    ["SIGKILL", 0],
    ["SIGKILL", 0.1],
    ["SIGINT", 0.25],
    ["SIGKILL", 0.45],
  ] as const) {
    const { child, ended } = start([...SWEEP, "--out", at("killed"), "--workers", "1"]);
    const before = stored("killed");
    await until(
      () =>
        existsSync(logOf("killed")) &&
        (share === 0 || stored("killed") > Math.max(before, share * stored("whole"))),
    );
    child.kill(signal);
    expect(await ended).toMatchObject(signal === "SIGINT" ? { status: 130, stdout: "" } : { signal });
  }
  const partial = JSON.parse(orbitq(["report", at("killed"), "--format", "json"]).stdout).points;
  const unfinished = partial.map(({ warnings }) => warnings.some(({ code }) => code === "partial"));
  expect(new Set(unfinished)).toEqual(new Set([true, false]));

  const resumed = finish("killed");
  expect(resumed.points).toEqual(whole.points);
  expect(resumed.timing.customers).toBeLessThan(whole.timing.customers);
  expect(readdirSync(at("killed")).sort()).toEqual([
    "manifest.json",
    "report.html",
    "results.csv",
    "results.json",
    "shards.log",
  ]);
});

test.each([
  ["a torn last record", (log) => truncateSync(log, statSync(log).size - 7)],
  [
    "a tail of zeros",
    (log) => {
      truncateSync(log, statSync(log).size - 50);
      appendFileSync(log, Buffer.alloc(4096));
    },
  ],
  [
    "a flipped bit in the middle",
    (log) => {
      const bytes = readFileSync(log);
      bytes[bytes.length >> 1] ^= 4;
      writeFileSync(log, bytes);
    },
  ],
])("%s costs only that record", async (name, damage) => {
  cpSync(at("whole"), at(name), { recursive: true });
  damage(logOf(name));
  const { points, timing } = finish(name);
  expect(points).toEqual(whole.points);
  expect(timing.customers).toBeLessThan(whole.timing.customers / 2);
  expect((await readResults(at(name))).points).toEqual(whole.points);
});

test("a write that fails ends the run with a message, and the run resumes", () => {
  // A limit on file size fails a write halfway, as a full disk does.
  const limited = spawnSync(
    "sh",
    ["-c", 'ulimit -f 60; exec "$@"', "sh", process.execPath, CLI, ...SWEEP, "--out", at("full")],
    { encoding: "utf8" },
  );
  expect([limited.status, limited.stderr]).toEqual([
    1,
    expect.stringMatching(/^orbitq: cannot write to .*resumes from it\n$/),
  ]);
  expect(finish("full").points).toEqual(whole.points);
});

test("more replications reuse the stored ones, and fewer lose none", async () => {
  const options = { arrivals: 1000, warmup: 0, quantiles: [0.9], distributions: true, controls: "off" };
  for (const [replications, added] of [
    [1, 1],
    [4, 3],
    [10, 6],
    [3, 0],
    [10, 0],
  ]) {
    const { points, timing } = await simulate(model, { ...options, replications, out: at("more") });
    expect(timing.customers).toBe(1000 * added);
    expect(points).toEqual((await simulate(model, { ...options, replications })).points);
  }
});

test("with controls, a lone replication that grows into many gives the points of a fresh run", async () => {
  const options = { arrivals: 4000, warmup: 100 };
  for (const replications of [1, 8, 12, 1]) {
    const { points } = await simulate(model, { ...options, replications, out: at("controlled") });
    if (replications > 1) expect(points[0].metrics.waitTime.gain).toBeGreaterThan(1);
    expect(points).toEqual((await simulate(model, { ...options, replications })).points);
  }
});

test.each([
  [["--seed", "2"], /--seed is 1 there and 2 here/],
  [["--set", "service.rate=2"], /model\.service\.rate is 1 there and 2 here/],
  [["--vary", "servers=1,2"], /sweep\.points/],
  [["--warmup", "5"], /--warmup/],
])("another run is refused with nothing overwritten: %j", (change, message) => {
  const before = contents("whole");
  expect(orbitq([...SWEEP, "--out", at("whole"), ...change])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(contents("whole")).toEqual(before);
});

test("a run of another engine version is read but never added to", () => {
  cpSync(at("whole"), at("old"), { recursive: true });
  const manifest = join(at("old"), "manifest.json");
  writeFileSync(
    manifest,
    JSON.stringify({ ...JSON.parse(readFileSync(manifest, "utf8")), engineVersion: 0 }),
  );
  expect(orbitq([...SWEEP, "--out", at("old")])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/engine version is 0/),
  });
  expect(JSON.parse(orbitq(["report", at("old"), "--format", "json"]).stdout).points).toEqual(whole.points);
});

test("a second process on a folder is refused", async () => {
  const endless = ["run", file, "--arrivals", "1e12", "--workers", "1", "--out", at("busy")];
  const { child, ended } = start(endless);
  await until(() => existsSync(logOf("busy")));
  const second = await start(endless).ended.finally(() => child.kill("SIGINT"));
  expect(second).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`in use by process ${child.pid}`),
  });
  expect((await ended).status).toBe(130);
});

test("someone else's files are left alone", () => {
  save("mine", "taken/results.csv");
  expect(orbitq([...SWEEP, "--out", at("taken")]).status).toBe(2);
  expect(contents("taken")).toEqual([["results.csv", "mine"]]);
  expect(orbitq(["report", at("taken")])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no stored run"),
  });
});
