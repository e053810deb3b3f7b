import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const { save, orbitq } = scratch();
const pointsOf = (args) => JSON.parse(orbitq([...args, "--format", "json"]).stdout).points;

/** Runs the command that an example gives in its first lines. */
function runExample(name) {
  const [command, path, ...flags] = /^# +orbitq (.*)$/m
    .exec(readFileSync(`examples/${name}`, "utf8"))[1]
    .split(" ");
  return pointsOf([command, resolve(path), ...flags]);
}

test("the call centre copes with its mean rate but not with its peak", () => {
  const [flat] = pointsOf([
    "run",
    resolve("examples/call-centre-day.yaml"),
    "--set",
    "arrivals.profile=null",
    "--arrivals",
    "2e4",
  ]);
  expect(flat.metrics.lossProbability.mean).toBeCloseTo(0.005, 2);
  expect(runExample("call-centre-day.yaml")[0].windows[3].metrics.lossProbability.low).toBeGreaterThan(0.07);
});

test("after the spike only back-off restores the throughput", () => {
  const [plain, backoff] = runExample("retry-spike.yaml").map(({ windows }) =>
    windows.map(({ metrics }) => metrics.throughput),
  );
  expect(plain[1].low).toBeGreaterThan(0.09);
  expect(plain.at(-1).high).toBeLessThan(0.005);
  expect(backoff.at(-1).low).toBeGreaterThan(0.09);
});

test("with ample servers the windows follow m' = rate - m", () => {
  const factors = [1, 0, 4, 0.5];
  const arrivals = { interval: { dist: "exponential", rate: 5 }, profile: { step: 2, factors } };
  const model = save(JSON.stringify({ arrivals, service: { dist: "exponential", rate: 1 }, servers: 200 }));
  const [{ windows }] = pointsOf([
    "run",
    model,
    ..."--horizon 12 --window 2 --replications 2000 --confidence 0.9999".split(" "),
  ]);
  expect(windows).toHaveLength(6);
  let present = 0;
  for (const [i, { metrics }] of windows.entries()) {
    const rate = 5 * factors[i % 4];
    const average = rate + ((present - rate) * -Math.expm1(-2)) / 2;
    expect(metrics.systemSize.low).toBeLessThan(average);
    expect(metrics.systemSize.high).toBeGreaterThan(average);
    present = rate + (present - rate) * Math.exp(-2);
  }
});
