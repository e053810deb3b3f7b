// What Redis costs: two one-thread workers against the local two-thread pool, and the most shards a second that
// one coordinator handles. Needs redis-server, a build and a quiet machine. docs/cluster.md explains the figures.
import { deepStrictEqual } from "node:assert";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { grouped } from "../src/base/words.js";
import { addressOf } from "../src/cluster/address.js";
import { Cluster } from "../src/cluster/cluster.js";
import { coordinate } from "../src/coordinator/coordinate.js";
import type { Executor } from "../src/coordinator/executor.js";
import { loadStudy } from "../src/model/study.js";
import { FORMAT_VERSION, type Results } from "../src/results/results.js";
import { settingsOf } from "../src/results/settings.js";
import { ENGINE_VERSION, VERSION } from "../src/results/version.js";
import { openStore } from "../src/store/store.js";
import { Rig, type Server } from "../test/cluster/rig.js";
import { machine, median } from "./harness.js";

const { values: flags } = parseArgs({
  options: {
    rounds: { type: "string", default: "3" },
    shards: { type: "string", default: "40" },
    "tiny-shards": { type: "string", default: "20000" },
  },
});

const MODEL = {
  arrivals: { interval: { dist: "exponential", rate: 0.7 } },
  service: { dist: "lognormal", mean: 1, cv: 1.2 },
  orbit: { retrial: { dist: "uniform", min: 1, max: 3 } },
} as const;

/** A whole command, from its start to its exit. */
async function timed(rig: Rig, ...args: (string | number)[]): Promise<{ seconds: number; results: Results }> {
  const start = performance.now();
  const run = rig.orbitq(["run", "model.json", "--warmup", "0", "--format", "json", ...args.map(String)]);
  if ((await run.status) !== 0) throw new Error(run.stderr);
  return { seconds: (performance.now() - start) / 1000, results: JSON.parse(run.stdout) };
}

async function compare(rig: Rig, { url }: Server): Promise<void> {
  const trial = await timed(rig, "--arrivals", 4e6, "--replications", 4, "--workers", 2);
  const { customers, seconds, busyFraction } = trial.results.timing as NonNullable<Results["timing"]>;
  const arrivals = Math.round(customers / (2 * seconds * busyFraction));
  const size = ["--arrivals", arrivals, "--replications", flags.shards];
  console.log(`${flags.shards} shards of about a second (${grouped(arrivals)} arrivals each)`);

  const ratios: number[] = [];
  for (let round = 0; round < Number(flags.rounds); round++) {
    const local = await timed(rig, ...size, "--workers", 2);
    const cluster = await timed(rig, ...size, "--redis", url);
    deepStrictEqual(cluster.results.points, local.results.points);
    ratios.push(cluster.seconds / local.seconds);
    console.log(`  local pool ${local.seconds.toFixed(2)} s, two workers ${cluster.seconds.toFixed(2)} s`);
  }
  console.log(`  median ratio ${median(ratios).toFixed(3)}; the points are identical`);
}

/** The processor time used so far, in seconds. */
async function clocks({ client }: Server): Promise<{ wall: number; coordinator: number; redis: number }> {
  const { user, system } = process.cpuUsage();
  const used = [...(await client.info("cpu")).matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm)];
  return {
    wall: performance.now() / 1000,
    coordinator: (user + system) / 1e6,
    redis: used.reduce((sum, [, seconds]) => sum + Number(seconds), 0),
  };
}

/** The real coordinator and store, with shards that take no time and travel one to a job. */
async function saturate(rig: Rig, server: Server): Promise<void> {
  const study = await loadStudy(MODEL, {}, false);
  const settings = settingsOf({
    arrivals: 2,
    batches: 2,
    warmup: 0,
    replications: Number(flags["tiny-shards"]),
  });
  const versions = {
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    engineVersion: ENGINE_VERSION,
  } as const;
  const store = openStore(join(rig.folder, "out"), { ...versions, settings, study });
  const cluster = await Cluster.connect(addressOf(server.url), console.error);
  let shards = 0;
  const executor: Executor = {
    // As many in flight as for a larger fleet, so that the workers never wait for the coordinator's round trip.
    threads: 32,
    jobSeconds: 0,
    run(job, onProgress) {
      shards += job.shards.length;
      return cluster.run(job, onProgress);
    },
    close: () => cluster.close(),
  };
  try {
    const before = await clocks(server);
    await coordinate(study, settings, executor, { log: store.log });
    const after = await clocks(server);
    const msEach = (clock: keyof typeof after): number => (1000 * (after[clock] - before[clock])) / shards;
    console.log(`${grouped(shards)} empty shards, one to a job, stored as they come`);
    console.log(
      `  sustained ${grouped(1000 / msEach("wall"))} shards a second, with Redis and the workers alongside`,
    );
    console.log(
      `  processor time a shard: coordinator ${msEach("coordinator").toFixed(3)} ms, Redis ${msEach("redis").toFixed(3)} ms`,
    );
    const threadsFed = (ms: number): string => grouped((1000 * cluster.jobSeconds) / ms);
    console.log(
      `  estimate: it feeds ${threadsFed(msEach("wall"))} cores at that rate, and at most ${threadsFed(Math.max(msEach("coordinator"), msEach("redis")))}`,
    );
  } finally {
    store.close();
    await executor.close();
  }
}

const rig = new Rig();
try {
  console.log(machine);
  writeFileSync(join(rig.folder, "model.json"), JSON.stringify(MODEL));
  const server = await rig.redis();
  await Promise.all([rig.worker(server.url), rig.worker(server.url)]);
  await compare(rig, server);
  await saturate(rig, server);
} finally {
  await rig.close();
}
