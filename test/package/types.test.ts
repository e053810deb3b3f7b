import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const { folder, save } = scratch();

test("the docs' example and a demanding program compile under strict TypeScript, and the example runs", () => {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/orbitq"), "junction");
  save(/```ts\n([^`]*)```/.exec(readFileSync("docs/commands.md", "utf8"))[1], "example.mts");
  save(readFileSync("test/package/typed-program.mts"), "program.mts");
  const flags = "example.mts program.mts --strict --skipLibCheck --module nodenext --target es2022".split(
    " ",
  );
  const there = { cwd: folder, encoding: "utf8", stdio: "pipe" } as const;
  expect(spawnSync(resolve("node_modules/.bin/tsc"), flags, there).stdout).toBe("");
  expect(execFileSync(process.execPath, ["example.mjs"], there)).toMatch(/exact: 9\.6/);
});
