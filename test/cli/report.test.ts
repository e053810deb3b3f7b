import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError, simulate, solve } from "../../src/index.js";
import { scratch } from "../support/scratch.js";

const { folder, save, orbitq } = scratch();
const MODEL = { arrivals: { interval: { dist: "exponential", rate: 0.5 } }, service: 1, buffer: "unlimited" };
const file = save(JSON.stringify(MODEL), "model.json");
const read = (path) => readFileSync(join(folder, path), "utf8");
const namesIn = (json) => Object.keys(JSON.parse(json).points[0].metrics);

test.each([["sweep", "--arrivals", "200", "--replications", "4"], ["solve"]])(
  "%s prints the chosen metrics, stores them all, and suggests a figure that can be drawn",
  (command, ...flags) => {
    const options = ["--vary", "service=0.5,1", "--metrics", "systemSize,waitTime", "--format", "json"];
    const { stdout, stderr } = orbitq([command, file, ...flags, ...options, "--out", command]);
    expect(namesIn(stdout)).toEqual(["systemSize", "waitTime"]);
    expect(namesIn(read(`${command}/results.json`))).toContain("throughput");
    expect(stderr).toContain(`wrote results.json, results.csv and report.html to ${command}\n`);

    const [, suggested] = stderr.match(/for a figure: orbitq (.*)\n/);
    expect(orbitq(suggested.split(" ")).status).toBe(0);
    expect(read(`${command}/systemSize.svg`)).toMatch(/^<svg .*>Service time<.*<\/svg>\n$/s);
    expect(orbitq(["report", command, "--metrics", "throughput", "--format", "csv"]).stdout).toMatch(
      /^point,service,metric,.*\n1,0\.5,throughput,.*\n2,1,throughput,.*\n$/,
    );
  },
);

test("a misspelt metric is refused before anything runs", () => {
  const { status, stderr } = orbitq(["run", file, "--arrivals", "1e12", "--metrics", "waittime"]);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/--metrics names "waittime"; did you mean "waitTime"/),
  ]);
});

test("solve replaces its own results, but no simulation and no stranger's file", async () => {
  const [solved, simulated, foreign] = ["solved", "simulated", "foreign"].map((name) => join(folder, name));
  await solve(MODEL, { out: solved });
  await solve(MODEL, { out: solved, set: { service: 0.5 } });
  expect(JSON.parse(read("solved/results.json")).model.service).toBe(0.5);

  await simulate(MODEL, { arrivals: 100, replications: 2, out: simulated });
  save("{}", "foreign/results.json");
  const before = read("simulated/results.json");
  await expect(solve(MODEL, { out: simulated })).rejects.toThrow(/holds a stored simulation/);
  await expect(solve(MODEL, { out: foreign })).rejects.toThrow(InputError);
  expect([read("simulated/results.json"), read("foreign/results.json")]).toEqual([before, "{}"]);
});
