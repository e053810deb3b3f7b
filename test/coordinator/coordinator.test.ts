import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { unpack } from "msgpackr";
import { expect, test } from "vitest";
import { coordinate } from "../../src/coordinator/coordinate.js";
import { Pool } from "../../src/coordinator/pool.js";
import { runJob } from "../../src/coordinator/run-job.js";
import { InputError, simulate, sweep, trace } from "../../src/index.js";
import { parseModel } from "../../src/model/parse-model.js";
import { loadStudy } from "../../src/model/study.js";
import { settingsOf } from "../../src/results/settings.js";
import { ENGINE_VERSION } from "../../src/results/version.js";
import { referenceCases } from "../support/reference.js";
import { scratch } from "../support/scratch.js";

const { folder, save } = scratch();
const { model } = referenceCases[1];
const grid = { vary: { buffer: [0, 1, 2], "orbit.join": [0.5, 1] }, baseline: 4 };
const options = {
  arrivals: 500,
  replications: 20,
  quantiles: [0.9],
  distributions: true,
  precision: { orbitSize: "3%" },
};

test("points are the same for any number of workers, and for any order and size of shards", async () => {
  const { points, settings } = await sweep(model, { ...grid, ...options, workers: 1 });
  const study = await loadStudy(model, grid, true);
  for (const pool of [new Pool(1), new Pool(3)]) {
    expect((await coordinate(study, settings, pool).finally(() => pool.close())).points).toEqual(points);
  }

  // Does only the first replication of each job, and answers out of turn.
  let jobs = 0;
  const erratic = {
    threads: 5,
    jobSeconds: 1,
    run: (job) =>
      new Promise<Uint8Array>((resolve) =>
        setTimeout(() => resolve(runJob({ ...job, seconds: 0 })), (7 * jobs++) % 5),
      ),
    close: async () => {},
  };
  expect((await coordinate(study, settings, erratic)).points).toEqual(points);
});

test("a point of a sweep equals the same model run alone, and another seed does not", async () => {
  const { points } = await sweep(model, { vary: { buffer: [0, 2] }, arrivals: 500 });
  expect((await simulate(model, { arrivals: 500 })).points[0].metrics).toEqual(points[1].metrics);
  expect((await simulate(model, { arrivals: 500, seed: 2 })).points[0].metrics).not.toEqual(
    points[1].metrics,
  );
});

test("the traces of a run's replications add up to its metrics", async () => {
  const settings = { arrivals: 400, seed: 9 };
  const { metrics } = (await simulate(model, { ...settings, replications: 2 })).points[0];
  let [attempts, lost] = [0, 0];
  for (const replication of [1, 2]) {
    for await (const { event, outcome, measured } of trace(model, { ...settings, replication })) {
      if (measured && /^(arrival|retrial)$/.test(event)) attempts++;
      if (measured && outcome === "lost") lost++;
    }
  }
  expect([attempts / 800, lost / 800]).toEqual([metrics.attempts.mean, metrics.lossProbability.mean]);
});

test("a worker that dies has its shard run again", async () => {
  const died = join(folder, "died");
  const worker = save(
    `import { existsSync, writeFileSync } from "node:fs";
     import work from ${JSON.stringify(pathToFileURL("dist/worker.js").href)};
     export { start } from ${JSON.stringify(pathToFileURL("dist/worker.js").href)};
     export default (task) => {
       if (!task.job.shards[0].range || existsSync(${JSON.stringify(died)})) return work(task);
       writeFileSync(${JSON.stringify(died)}, "");
       process.exit(1);
     };`,
    "mortal.mjs",
  );
  const pool = new Pool(2, { filename: worker });
  const { points } = await coordinate(
    await loadStudy(model, {}, false),
    settingsOf({ arrivals: 500 }),
    pool,
  ).finally(() => pool.close());
  expect(existsSync(died)).toBe(true);
  expect(points).toEqual((await simulate(model, { arrivals: 500 })).points);
});

test("workers that always die end the run", async () => {
  const filename = save("export const start = () => {}; export default () => process.exit(1);", "doomed.mjs");
  const pool = new Pool(1, { filename });
  const attempt = coordinate(await loadStudy(model, {}, false), settingsOf({}), pool).finally(() =>
    pool.close(),
  );
  await expect(attempt).rejects.toThrow(/failed 3 times/);
});

test("progress moves within one endless replication, and a signal stops it", async () => {
  const controller = new AbortController();
  const fractions = new Set();
  const onProgress = ({ fraction }) => fractions.add(fraction).size === 4 && controller.abort();
  await expect(
    simulate(model, { arrivals: 1e12, replications: 1, warmup: 0, signal: controller.signal, onProgress }),
  ).rejects.toMatchObject({ name: "AbortError" });
  expect([...fractions]).toEqual([...fractions].sort((a, b) => a - b));
});

test("a run that looks tiny but is not moves to the pool, and can be stopped", async () => {
  const storm = {
    arrivals: { interval: 1 },
    service: 0.999,
    orbit: { retrial: { dist: "uniform", min: 0, max: 1e-7 } },
    feedback: 0.5,
  };
  const attempt = simulate(storm, { arrivals: 1000, orbit: "heap", signal: AbortSignal.timeout(500) });
  await expect(attempt).rejects.toMatchObject({ name: "TimeoutError" });
});

test("a misspelt or misplaced option is refused", async () => {
  await expect(simulate(model, { vary: { buffer: [1, 2] } })).rejects.toThrow(/options of sweep/);
  await expect(simulate(model, { replicatons: 3 })).rejects.toThrow(InputError);
});

test("this engine version draws the numbers it always did", () => {
  // Stored runs and clusters mix shards by this version alone. If the digest changes, raise it.
  const hash = createHash("sha256");
  for (const orbit of ["auto", "heap"]) {
    const range = { first: 0, count: 1, warmup: 10, keepBatches: false };
    const shards = referenceCases.map((known, point) => ({ point, model: parseModel(known.model), range }));
    const report = unpack(
      runJob({
        engineVersion: ENGINE_VERSION,
        settings: settingsOf({ arrivals: 2000, orbit }),
        shards,
        seconds: 1e9,
      }),
    );
    for (const { bytes } of report.done)
      hash.update(
        unpack(bytes)
          .replications[0].tally.slice(0, 18)
          .map((sum) => sum.toPrecision(8))
          .join(),
      );
  }
  expect([ENGINE_VERSION, hash.digest("hex").slice(0, 16)]).toEqual([2, "7312d744925dbf2b"]);
});
