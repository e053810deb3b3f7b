import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const { folder, save, orbitq } = scratch();
const page = readFileSync("docs/tutorial.md", "utf8");
const blocks = (language) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\\n\`\`\``, "gs"))].map((match) => match[1]);
const read = (name) => readFileSync(join(folder, name), "utf8");

function run(command) {
  const [program, ...args] = command.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));
  if (program === "node")
    return execFileSync(process.execPath, [resolve(args[0]), ...args.slice(1)], { cwd: folder });
  // A second thread would only have to warm up too.
  const { status, stdout, stderr } = orbitq(args[0] === "fit" ? args : [...args, "--workers", "1"]);
  expect(status, stderr).toBe(0);
  expect(stderr).not.toContain("warning");
  return stdout;
}

test("the tutorial's commands print what it shows, and its model agrees with a replay of its log", () => {
  const [makeData, ...commands] = blocks("sh");
  const [model] = blocks("yaml");
  run(makeData);
  for (const [i, name] of ["calls.csv", "report.csv"].entries())
    expect(read(name)).toContain(blocks("csv")[i]);
  save(model, "centre.yaml");

  const outputs = commands.map(run);
  for (const [i, output] of outputs.entries()) {
    const shown = blocks("text")
      [i].split("\n")
      .filter((line) => line !== "…");
    expect(output.split("\n")).toEqual(expect.arrayContaining(shown));
  }
  const [service, patience, , , fitted, replayed] = outputs;
  expect(model).toContain(/cv: [\d.]+ }/.exec(service)[0]);
  expect(model).toContain(patience.split("For a model:")[1].trim());

  const { servers, plan } = JSON.parse(read("plan/results.json"));
  expect([servers.step, servers.counts.length, plan.confirmed]).toEqual([1800, 48, true]);
  const levelIn = (output) => Number(/^serviceLevel +([\d.]+)/m.exec(output)[1]);
  expect(Math.abs(levelIn(fitted) - levelIn(replayed))).toBeLessThan(0.01);
});
