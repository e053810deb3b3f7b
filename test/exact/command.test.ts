import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { poisson, retrying } from "./support.js";

const { save, orbitq } = scratch();
const model = save(JSON.stringify({ arrivals: poisson(0.5), service: 1, orbit: retrying(1) }), "model.json");

test("a sweep across the boundary gives exact values, then a warning, and succeeds", () => {
  const { status, stdout, stderr } = orbitq(["solve", model, "--vary", "service=1,2", "--format", "json"]);
  const [stable, unstable] = JSON.parse(stdout).points;
  expect(status).toBe(0);
  expect(stable.metrics.orbitSize.exact).toBeCloseTo(0.75, 12);
  expect(stable.distributions.systemSize[0]).toBeCloseTo(stable.metrics.emptyFraction.exact, 12);
  expect(unstable).toMatchObject({
    parameters: { service: 2 },
    metrics: {},
    warnings: [{ code: "unstable" }],
  });
  expect(stderr).toContain("unstable");
});

test("a table has the distributions only when asked", () => {
  const [plain, full] = [[], ["--distributions"]].map((flags) => orbitq(["solve", model, ...flags]).stdout);
  expect(plain).toMatch(/orbitSize +0\.75 /);
  expect(full.split("\n").length).toBeGreaterThan(plain.split("\n").length + 5);
});

test("a point that no method covers is bad input, named with its keys", () => {
  const { status, stdout, stderr } = orbitq(["solve", model, "--vary", "servers=1,2"]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(
    /^orbitq: .*at servers=2: .*service \(constant\) together with servers.*orbitq run"\n$/,
  );
});
