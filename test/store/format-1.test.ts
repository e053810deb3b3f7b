// The fixtures were stored by the releases that brought each engine version. Never write them anew: every later release must read them.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readResults } from "../../src/index.js";

test.each(["sweep", "batches", "windows"])("a stored run of format 1 opens whole: %s", async (name) => {
  const folder = `test/fixtures/format-1/${name}`;
  const { timing: _, ...expected } = JSON.parse(readFileSync(`${folder}/results.json`, "utf8"));
  expect(await readResults(folder)).toMatchObject(expected);
});

const LATER = "test/fixtures/format-1/engine-2";

test.each(readdirSync(LATER))("and so does one that engine version 2 stored: %s", async (name) => {
  const { timing: _, ...expected } = JSON.parse(readFileSync(`${LATER}/${name}/results.json`, "utf8"));
  expect(await readResults(`${LATER}/${name}`)).toMatchObject(expected);
});
