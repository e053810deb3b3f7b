import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readResults } from "../../src/api/read-results.js";
import { search } from "../../src/api/search.js";
import { simulate } from "../../src/api/simulate.js";
import { answerLine } from "../../src/report/answers/search-words.js";
import { start, until } from "../support/command.js";
import { scratch } from "../support/scratch.js";

const { folder, save, orbitq } = scratch();
const model = { arrivals: { rate: 10 }, service: { dist: "lognormal", mean: 1, cv: 1 }, buffer: 2 };
const options = {
  least: "servers=1:50",
  require: "lossProbability<=1%",
  arrivals: 2000,
  warmup: 200,
  workers: 1,
};
const answerOf = ({ best, points }) => ({ best, points });

test("a stopped search can be read and resumed, and its answer does not depend on the workers", async () => {
  const out = join(folder, "stopped");
  const whole = await search(model, { ...options, workers: 2, replications: 64 });
  const controller = new AbortController();
  const fractions = [];
  const onProgress = ({ fraction, pointsDone }) => {
    fractions.push(fraction);
    if (pointsDone === 3) controller.abort(new Error("stopped"));
  };
  const stored = { ...options, replications: 64, out };
  await expect(search(model, { ...stored, onProgress, signal: controller.signal })).rejects.toThrow(
    "stopped",
  );
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  const partial = await readResults(out);
  expect(partial.best.decided).toBe(false);
  expect(partial.points.flatMap(({ warnings }) => warnings.map(({ code }) => code))).toContain("partial");

  const resumed = await search(model, stored);
  expect(answerOf(resumed)).toEqual(answerOf(whole));
  expect(resumed.timing.customers).toBeLessThan(whole.timing.customers);
  expect((await search(model, stored)).timing).toBeUndefined();
  expect(answerOf(await readResults(out))).toEqual(answerOf(whole));
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain(
    `Answer: servers = ${whole.best.parameters.servers}`,
  );

  await expect(search(model, { ...stored, require: "lossProbability<=2%" })).rejects.toThrow(/different run/);
  await expect(simulate(model, { out })).rejects.toThrow(/the command is "search" there/);
});

test("a stopped search does not hold out a value that has failed", async () => {
  const out = join(folder, "hopeless");
  const controller = new AbortController();
  const stopping = { signal: controller.signal, onProgress: () => controller.abort(new Error("stopped")) };
  await expect(search(model, { ...options, least: "servers=1:4", out, ...stopping })).rejects.toThrow(
    "stopped",
  );
  expect(answerLine(await readResults(out))).toMatch(/^Undecided: no value was shown to do; \d fails\.$/);
});

test("the command prints its answer as JSON, and Ctrl-C ends it with 130", async () => {
  const file = save(JSON.stringify(model), "model.json");
  const words = ["search", file, "--least", "servers=1:50", "--require", "lossProbability<=1%"];
  const { stdout } = orbitq([
    ...words,
    "--set",
    "buffer=0",
    "--set",
    "service={dist: exponential, mean: 1}",
    "--format",
    "json",
  ]);
  expect(JSON.parse(stdout).best).toEqual({ parameters: { servers: 18 }, decided: true });

  const out = join(folder, "interrupted");
  const { child, ended } = start([...words, "--arrivals", "1e9", "--workers", "1", "--out", out]);
  await until(() => existsSync(join(out, "shards.log")));
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ status: 130, stderr: expect.stringContaining("resumes") });
});
