import { expect } from "vitest";
import { simulate, sweep } from "../../dist/index.js";
import { until } from "./rig.js";
import { clusterTest, key, lone, MODEL, resultsOf, started, TINY } from "./support.js";

clusterTest("runs that share a Redis get their local points and leave other keys alone", async (rig) => {
  const { url, client } = await rig.redis();
  await client.set("bull:mail:id", "7");
  const worker = await rig.worker(url, 2);
  const measured = { dist: "empirical", values: [0.1, 1 / 3, 2.5] } as const;
  const runs = [
    (redis?: string) =>
      sweep(MODEL, { redis, arrivals: 2000, vary: { buffer: [0, 2] }, precision: { orbitSize: "10%" } }),
    (redis?: string) =>
      simulate({ ...MODEL, service: measured }, { redis, arrivals: 2000, seed: 2, quantiles: [0.9] }),
    (redis?: string) => simulate(MODEL, { redis, horizon: 50, window: 10, distributions: true }),
  ];
  const results = await Promise.all(runs.map((run) => run(url)));
  for (const [i, run] of runs.entries()) expect(results[i].points).toEqual((await run()).points);

  expect(await worker.kill("SIGTERM")).toBe(0);
  expect(await client.keys("*")).toEqual(["bull:mail:id"]);
  expect([await client.get("bull:mail:id"), await client.ttl("bull:mail:id")]).toEqual(["7", -1]);
});

clusterTest(
  "a run asks for a worker, and keeps two jobs in flight for each thread that joins",
  async (rig) => {
    const { url, client } = await rig.redis();
    const flags = ["--arrivals", "1e4", "--vary", "buffer=0:99:1"];
    const run = rig.orbitq(["sweep", "model.json", ...flags], { ORBITQ_REDIS: url });
    await run.says(`no worker is connected; waiting for one. Start it with: orbitq worker --redis ${url}\n`);
    const waiting = (count: number) =>
      until(`${count} jobs wait`, async () => (await client.llen(key("wait"))) === count);
    await waiting(2);
    // A paused queue hands out nothing, so all that is in flight can be counted.
    await client.hset(key("meta"), "paused", 1);
    await rig.worker(url, 3);
    await waiting(6);
    expect(await run.kill("SIGINT")).toBe(130);
    expect(await client.keys(key("*_*"))).toEqual([]);
  },
);

clusterTest("SIGTERM lets a worker finish its job", async (rig) => {
  const redis = await rig.redis();
  const worker = await rig.worker(redis.url);
  const run = rig.orbitq([...lone("3e6"), "--redis", redis.url]);
  await started(redis);
  expect(await worker.kill("SIGTERM")).toBe(0);
  expect((await resultsOf(run)).timing.customers).toBe(3e6);
});

clusterTest("a worker refuses a job that names a file, says why to its run, and carries on", async (rig) => {
  const { url, client } = await rig.redis();
  const run = rig.orbitq([...TINY, "--redis", url]);
  await until("a job waits", () => client.llen(key("wait")));
  const [id] = await client.lrange(key("wait"), 0, 0);
  const job = JSON.parse((await client.hget(key(id), "data")) as string);
  job.shards[0].model.service = { dist: "empirical", file: "model.json" };
  await client.hset(key(id), "data", JSON.stringify(job));

  await rig.worker(url);
  expect(await run.status).toBe(1);
  expect(run.stderr).toMatch(
    /orbitq: a worker on .* refused a job: shards\[0\]\.model: service names a file/,
  );
  const { points } = await simulate(MODEL, { redis: url, arrivals: 100, replications: 2 });
  expect(points[0].replications).toBe(2);
});
