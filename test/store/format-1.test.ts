// The fixtures were stored by the first release. Never write them anew: every later release must read them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readResults } from "../../src/index.js";

test.each(["sweep", "batches", "windows"])("a stored run of format 1 opens whole: %s", async (name) => {
  const folder = `test/fixtures/format-1/${name}`;
  const { timing: _, ...expected } = JSON.parse(readFileSync(`${folder}/results.json`, "utf8"));
  expect(await readResults(folder)).toMatchObject(expected);
});
