import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, vi } from "vitest";
import { LEASE_MS } from "../../src/cluster/protocol.js";
import { ENGINE_VERSION } from "../../src/results/version.js";
import { neverFinishing, nextEngine } from "./copies.js";
import { until } from "./rig.js";
import { clusterTest, key, lone, pointsOf, resultsOf, SWEEP, started, TINY } from "./support.js";

vi.setConfig({ maxConcurrency: 10 });

clusterTest("a job outlives a killed worker and a frozen one, and counts once", async (rig) => {
  const redis = await rig.redis();
  const args = lone("3e6");
  const killed = await rig.worker(redis.url, 1, {}, neverFinishing(rig));
  const run = rig.orbitq([...args, "--redis", redis.url]);
  await started(redis);
  await killed.kill();

  const frozen = await rig.worker(redis.url);
  await started(redis, 2);
  frozen.signal("SIGSTOP");
  await rig.worker(redis.url);
  const local = rig.orbitq(args);
  await started(redis, 3);
  frozen.signal("SIGCONT");

  const { points, timing } = await resultsOf(run);
  expect(points).toEqual(await pointsOf(local));
  expect(timing.customers).toBe(3e6);
  expect(run.stderr).toContain("a worker fell silent; 1 job will run again");
  expect(await frozen.kill("SIGTERM")).toBe(0);
});

clusterTest("a job that outlasts its lock is left alone, and is stopped when its run ends", async (rig) => {
  const redis = await rig.redis();
  const worker = await rig.worker(redis.url, 1, {}, neverFinishing(rig));
  const run = rig.orbitq([...lone("1e12"), "--redis", redis.url]);
  const id = await started(redis);
  await sleep(LEASE_MS + 3000);
  expect(await redis.client.hmget(key(id), "ats", "stc")).toEqual(["1", null]);
  expect(Number(await redis.client.hget(key(id), "progress"))).toBeGreaterThan(0);

  expect(await worker.kill("SIGINT")).toBe(130);
  expect(await redis.client.lrange(key("wait"), 0, -1)).toEqual([id]);
  const next = await rig.worker(redis.url);
  await started(redis, 2);
  expect(await run.kill("SIGINT")).toBe(130);
  // Draining would take hours if the job still ran.
  expect(await next.kill("SIGTERM")).toBe(0);
  expect(await redis.client.keys("*")).toEqual([]);
});

clusterTest("a killed coordinator resumes from its folder, locally and back on the cluster", async (rig) => {
  const redis = await rig.redis();
  const args = [...SWEEP, "--arrivals", "4e4", "--warmup", "100", "--precision", "sojournTime=5%"];
  const stored = [...args, "--out", "out"];
  const size = () =>
    readdirSync(rig.folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name.startsWith("shards"))
      .reduce((sum, entry) => sum + readFileSync(join(entry.parentPath, entry.name)).length, 0);
  await rig.worker(redis.url);
  for (const flags of [
    ["--redis", redis.url],
    ["--workers", "1"],
  ]) {
    const before = size();
    const run = rig.orbitq([...stored, ...flags]);
    await until("replications are stored", () => size() > before + 1500);
    expect(await run.kill()).toBeNull();
  }
  const resumed = await resultsOf(rig.orbitq([...stored, "--redis", redis.url]));
  const whole = await resultsOf(rig.orbitq(args));
  expect(resumed.points).toEqual(whole.points);
  expect(resumed.timing.customers).toBeGreaterThan(0);
  expect(resumed.timing.customers).toBeLessThan(whole.timing.customers);
});

clusterTest("what a killed coordinator leaves expires, and no worker runs it", async (rig) => {
  const { url, client } = await rig.redis();
  const run = rig.orbitq([...SWEEP, "--redis", url]);
  await until("jobs wait", async () => (await client.llen(key("wait"))) === 2);
  await until("they have a time to live", async () => {
    const lives = await Promise.all((await client.keys("*")).map((name) => client.pttl(name)));
    return lives.every((life) => life > 0);
  });
  await run.kill();
  expect(await client.llen(key("wait"))).toBe(2);

  await until("the run's lease ends", async () => !(await client.exists(key("runs"))));
  const worker = await rig.worker(url);
  await until("the jobs are gone", async () => !(await client.exists(key("wait"), key("active"))));
  expect(await worker.kill("SIGTERM")).toBe(0);
  expect(worker.stderr).toContain("after 0 jobs");
  expect(await client.keys("*")).toEqual([]);
});

/** Both restarts compare their points with one local run. */
let localPoints: Promise<unknown> | undefined;

for (const [kind, flags] of Object.entries({
  "that forgets everything": [],
  "with persistence": ["--appendonly", "yes", "--appendfsync", "always"],
})) {
  clusterTest(`a run outlives the restart of a Redis ${kind}`, async (rig) => {
    const redis = await rig.redis(...flags);
    const args = [...SWEEP, "--arrivals", "3e4", "--warmup", "100"];
    const worker = await rig.worker(redis.url);
    const run = rig.orbitq([...args, "--redis", redis.url]);
    await started(redis);
    await redis.process.kill();
    await Promise.all([run.says("lost Redis"), worker.says("lost Redis")]);
    await redis.start();
    const points = await pointsOf(run);
    localPoints ??= pointsOf(rig.orbitq(args));
    expect(points).toEqual(await localPoints);
    expect(run.stderr).toContain("is back");
    if (flags.length === 0) expect(run.stderr).toContain("left Redis without an answer");
  });
}

clusterTest("with Redis gone, Ctrl-C still ends a run and SIGTERM a worker", async (rig) => {
  const redis = await rig.redis();
  const worker = await rig.worker(redis.url);
  const run = rig.orbitq([...SWEEP, "--replications", "1e5", "--arrivals", "1e4", "--redis", redis.url]);
  await started(redis);
  await redis.process.kill();
  await run.says("lost Redis");
  expect(await Promise.all([run.kill("SIGINT"), worker.kill("SIGTERM")])).toEqual([130, 0]);
});

clusterTest("a worker of another engine version ends a run only if it is the only kind", async (rig) => {
  const { url } = await rig.redis();
  const why = new RegExp(
    `refuses .*engine version ${ENGINE_VERSION + 1} .*needs engine version ${ENGINE_VERSION} `,
  );
  const other = await rig.worker(url, 1, {}, nextEngine(rig));
  const refused = rig.orbitq([...TINY, "--redis", url]);
  expect(await refused.status).toBe(1);
  expect(refused.stderr.trimEnd().split("\n").at(-1)).toMatch(why);

  await rig.worker(url);
  const mixed = rig.orbitq([...TINY, "--redis", url]);
  expect((await resultsOf(mixed)).timing.workers).toBe(1);
  expect(mixed.stderr).toMatch(why);
  await other.kill("SIGTERM");
  expect(other.stderr).toContain("after 0 jobs");
});
