import { execFile } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { test } from "vitest";
import { scratch } from "../support/scratch.js";

const { folder, save } = scratch();
// What npm passes to its scripts would point the inner npm at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|GIT_)/.test(name),
  ),
);
const sh = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

const PROGRAM = `import { type Results, simulate } from "orbitq";
const results: Results = await simulate({ arrivals: { interval: 2 }, service: 1 }, { arrivals: 100 });
console.log(results.points[0].metrics.busyFraction?.mean);
// @ts-expect-error: the types know the model's keys.
export const wrong = () => simulate({ arrivals: { interval: 2 }, service: { dist: "exponential", rat: 1 } });`;

async function installAndUse(expect, name, source) {
  const home = dirname(save("{}", `${name}/package.json`));
  await sh(home, "npm", "install", "--prefer-offline", "--no-audit", source);
  expect(existsSync(join(home, "node_modules/@stdlib"))).toBe(false);

  const example = "node_modules/orbitq/examples/florea-section-5.yaml";
  expect(
    await sh(home, "node_modules/.bin/orbitq", "run", example, "--arrivals", "1000", "--out", "out"),
  ).toContain("MTwq");
  expect(readFileSync(join(home, "out/report.html"), "utf8")).toContain("section 5");

  save(PROGRAM, `${name}/use.mts`);
  await sh(
    home,
    resolve("node_modules/.bin/tsc"),
    "use.mts",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
  );
  expect(await sh(home, process.execPath, "use.mjs")).toBe("0.5\n");
  return home;
}

/** Goes from the bare command to a figure, typing nothing but what the program has suggested. */
async function followSuggestions(expect, home) {
  let said = "";
  async function orbitq(...args) {
    const { stdout, stderr } = await promisify(execFile)("node_modules/.bin/orbitq", args, {
      cwd: home,
      env,
    });
    said += stdout + stderr;
    return stdout;
  }
  const obey = (pattern) => orbitq(...new RegExp(`orbitq (${pattern}.*)$`, "m").exec(said)[1].split(" "));

  await orbitq("--help");
  await obey("init ");
  const [, schema] = /\$schema=(.*)/.exec(readFileSync(join(home, /Wrote (\S+)\. /.exec(said)[1]), "utf8"));
  expect(schema).toBe("node_modules/orbitq/dist/model.schema.json");
  expect(await obey("run ")).toMatch(/waitTime.* min /);
  await obey("sweep .*--out");
  await obey("report .*--figure");
  expect(readFileSync(join(home, /wrote (\S+\.svg)/.exec(said)[1]), "utf8")).toMatch(
    /<svg.*<path.*servers/is,
  );
}

test.concurrent("the packed tarball installs, works, and leads to a figure", async ({ expect }) => {
  // Packing a copy without its scripts keeps the build that other tests are using in place.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
  const copy = dirname(save(JSON.stringify(manifest), "copy/package.json"));
  for (const path of manifest.files) cpSync(path, join(copy, path), { recursive: true });
  const tarball = join(copy, (await sh(copy, "npm", "pack", "--silent")).trim());
  await followSuggestions(expect, await installAndUse(expect, "from-tarball", tarball));
});

test.concurrent("a git URL installs, builds itself and works", { timeout: 420_000 }, async ({ expect }) => {
  const repository = join(folder, "repository");
  for (const path of [
    "package.json",
    "package-lock.json",
    "tsconfig.json",
    ".gitignore",
    ".npmrc",
    "LICENSE",
    "src",
    "scripts",
    "docs",
    "examples",
  ]) {
    cpSync(path, join(repository, path), { recursive: true });
  }
  await sh(repository, "git", "init", "--quiet");
  await sh(repository, "git", "add", ".");
  await sh(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--quiet",
    "-m",
    "Copy",
  );
  await installAndUse(expect, "from-git", `git+${pathToFileURL(repository)}`);
});
