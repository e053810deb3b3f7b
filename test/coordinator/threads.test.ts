import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { coordinate } from "../../src/coordinator/coordinate.js";
import { Pool } from "../../src/coordinator/pool.js";
import { RunError, simulate } from "../../src/index.js";
import { loadStudy } from "../../src/model/study.js";
import { settingsOf } from "../../src/results/settings.js";
import { scratch } from "../support/scratch.js";

const { folder, save } = scratch();
const MODEL = { arrivals: { interval: { dist: "exponential", rate: 0.5 } }, service: 1 } as const;
const OPTIONS = { arrivals: 500, warmup: 0 };

async function runOn(pool) {
  onTestFinished(() => pool.close());
  return coordinate(await loadStudy(MODEL, {}, false), settingsOf(OPTIONS), pool);
}

test.each([
  ["throw while they load", 'throw new Error("out of luck");', "out of luck"],
  ["exit while they load", "process.exit(3);", "it ended while loading"],
  ["load but cannot compute", 'export function start() { throw new Error("no memory"); }', "no memory"],
])("threads that %s end the run with the cause", async (name, code, cause) => {
  const error = await runOn(new Pool(3, { filename: save(code, `${name}.mjs`) })).catch((error) => error);
  expect(error).toBeInstanceOf(RunError);
  expect(error.message).toBe(`no worker thread can start: ${cause}`);
});

test("a run goes on with the threads that start, and says so once", async () => {
  const filename = save(
    `import { mkdirSync } from "node:fs";
     export { default, start } from ${JSON.stringify(pathToFileURL("dist/worker.js").href)};
     mkdirSync(${JSON.stringify(`${folder}/only-once`)});`,
    "first-only.mjs",
  );
  const notes = [];
  const pool = new Pool(3, { filename, note: (text) => notes.push(text) });
  await pool.startAll();
  const { points, timing } = await runOn(pool);
  expect(points).toEqual((await simulate(MODEL, OPTIONS)).points);
  expect(timing.workers).toBe(1);
  expect(notes).toEqual([
    expect.stringMatching(/^going on with 1 worker thread, as no more can start: EEXIST/),
  ]);
});
