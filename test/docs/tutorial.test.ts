import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const { folder, save, orbitq } = scratch();
const page = readFileSync("docs/tutorial.md", "utf8");
const blocks = (language) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\\n\`\`\``, "gs"))].map((match) => match[1]);

function run(command) {
  const [program, ...args] = command.split(" ");
  if (program === "node")
    return execFileSync(process.execPath, [resolve(args[0]), ...args.slice(1)], { cwd: folder });
  const { status, stdout, stderr } = orbitq(args);
  expect(status, stderr).toBe(0);
  return stdout;
}

test("the tutorial's commands lead to its model and its answer", () => {
  const [makeLog, fitService, fitArrivals, sweep, busiestHour] = blocks("sh");
  const [model] = blocks("yaml");
  run(makeLog);
  const [service, arrivals] = [fitService, fitArrivals].map(run);
  expect(service).toContain(blocks("text")[1]);
  for (const output of [service, arrivals]) expect(model).toContain(output.split("For a model:")[1].trim());

  save(model, "centre.yaml");
  const { points } = JSON.parse(run(`${sweep} --format json`));
  const enough = points.find(({ metrics }) => metrics.lossProbability.high < 0.01);
  expect(enough.parameters).toEqual({ servers: 13 });
  expect(points[0].metrics.lossProbability.low).toBeGreaterThan(0.01);

  const { windows } = JSON.parse(run(`${busiestHour} --format json`)).points[0];
  expect(windows.find(({ start }) => start === 36_000).metrics.lossProbability.mean).toBeCloseTo(0.03, 2);
  expect(existsSync(join(folder, "day/report.html"))).toBe(true);
});
