import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { expect, test } from "vitest";
import { commandLine } from "../../src/cli/command-line.js";
import { refuseMissingValues } from "../../src/cli/missing-value.js";
import { hideRedisUrls } from "../../src/cli/redis-flag.js";
import { simulate } from "../../src/index.js";
import { CLI, scratch } from "../support/scratch.js";

const { folder, orbitq } = scratch();
const MODEL = resolve("examples/florea-retrial.yaml");
const program = new Command();
program.command("run").option("--out <dir>").option("--redis <url>").option("--distributions");
const checking = (line) => () => refuseMissingValues(program, hideRedisUrls(line.split(" ")));

test("a flag is not taken for the name of a folder", () => {
  expect(orbitq(["run", MODEL, "--out", "--distributions"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--out <dir> needs a value, but "--distributions" follows it'),
  });
  expect(readdirSync(folder)).toEqual([]);
});

test.each(["--out --misspelt", "--out --out=a", "--out -h", "--out --", "--redis --distributions"])(
  "%s lacks a value",
  (line) => expect(checking(`run ${line}`)).toThrow("needs a value"),
);

test.each(["--out -", "--out -1e3", "--out -a", "--out=--a", "--distributions --out a", "-- --out --a"])(
  "%s does not",
  (line) => expect(checking(`run ${line}`)).not.toThrow(),
);

test("the command leaves process.argv as it was typed", () => {
  const words = [CLI, "--version", "--redis", "redis://:secret@127.0.0.1"];
  const code = `await import("${pathToFileURL(CLI)}"); console.log(process.argv.at(-1));`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", code, ...words]);
  expect(String(stdout)).toContain(words.at(-1));
});

test("the recorded command holds no password, wherever it was typed", () => {
  const url = "redis://:secret@127.0.0.1";
  expect(commandLine(["run", "--redis", url, `--redis=${url}`, "--out", url])).toBe(
    "orbitq run --out 'redis://***'",
  );
});

test("a warm-up past the limit names the limit", async () => {
  await expect(simulate(MODEL, { warmup: 2e13 })).rejects.toThrow("from 0 to 10,000,000,000,000");
});
