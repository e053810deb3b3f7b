import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { METRICS } from "../../src/model/metrics.js";
import { CLI } from "../support/scratch.js";

const read = (path) => readFileSync(path, "utf8");
const pages = [
  "README.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
];
const anchorsOf = (path) =>
  [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("the links of %s lead somewhere", (page) => {
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("every metric is defined", () => {
  expect(METRICS.filter((metric) => !read("docs/metrics.md").includes(`\`${metric}\``))).toEqual([]);
});

test("the README shows what npm start prints", () => {
  const { stdout } = spawnSync(process.execPath, [CLI, "run", "examples/florea-retrial.yaml"], {
    encoding: "utf8",
  });
  const shown = read("README.md")
    .match(/```text\n([^`]*)```/)[1]
    .split("\n");
  expect(stdout.split("\n")).toEqual(
    expect.arrayContaining(shown.filter((line) => !/a second$|^…/.test(line))),
  );
});
