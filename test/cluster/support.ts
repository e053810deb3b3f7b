import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PREFIX, QUEUE } from "../../src/cluster/protocol.js";
import { hasRedis, type Process, Rig, type Server, until } from "./rig.js";

export const MODEL = {
  arrivals: { interval: { dist: "exponential", rate: 0.7 } },
  service: { dist: "lognormal", mean: 1, cv: 1.2 },
  orbit: { retrial: { dist: "uniform", min: 1, max: 3 } },
} as const;

export const RUN = ["run", "model.json", "--format", "json"];
export const SWEEP = ["sweep", "model.json", "--format", "json", "--vary", "buffer=0,1,2"];
export const TINY = [...RUN, "--arrivals", "2000", "--replications", "4"];

/** One replication, and so one job that nothing can split. */
export const lone = (arrivals: string) => [
  ...RUN,
  "--replications",
  "1",
  "--warmup",
  "0",
  "--arrivals",
  arrivals,
];

export const key = (name: string) => `${PREFIX}:${QUEUE}:${name}`;

if (!hasRedis && !process.env.CI)
  process.stderr.write("redis-server is not installed: skipping cluster tests\n");

/** A test with a rig that holds model.json. Such tests mostly wait, so they run side by side. */
export function clusterTest(name: string, body: (rig: Rig) => Promise<void>) {
  test.skipIf(!hasRedis && !process.env.CI).concurrent(name, async ({ onTestFinished }) => {
    if (!hasRedis) throw new Error("redis-server is not installed, and CI may not skip the cluster tests");
    const rig = new Rig();
    onTestFinished(() => rig.close());
    writeFileSync(join(rig.folder, "model.json"), JSON.stringify(MODEL));
    await body(rig);
  });
}

export async function resultsOf(run: Process) {
  expect(await run.status, run.stderr).toBe(0);
  return JSON.parse(run.stdout);
}

export const pointsOf = async (run: Process) => (await resultsOf(run)).points;

/** Waits until a job of replications has been started for the given time, and returns its id. */
export async function started({ client }: Server, time = 1) {
  let id = "";
  await until(`a job starts for time ${time}`, async () => {
    [id] = await client.lrange(key("active"), 0, 0);
    const [data, starts] = await client.hmget(key(id), "data", "ats");
    return data?.includes('"range"') && Number(starts) === time;
  });
  return id;
}
