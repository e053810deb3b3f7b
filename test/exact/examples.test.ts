import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const { folder, orbitq } = scratch();
const examples = fileURLToPath(new URL("../../examples", import.meta.url));
const files = readdirSync(examples, { recursive: true, encoding: "utf8" }).filter((file) =>
  file.endsWith(".yaml"),
);
const figures = files.filter((file) => file.startsWith("figures"));
const SHORT = ["--arrivals", "2000", "--replications", "2", "--warmup", "100", "--workers", "1"];
const THROUGH_A_SPIKE = ["--horizon", "1min", "--replications", "2", "--workers", "1"];

test.each(files.filter((file) => !figures.includes(file)))("%s runs", (file) => {
  const path = join(examples, file);
  const text = readFileSync(path, "utf8");
  const command = /^sweep:/m.test(text) ? "sweep" : "run";
  const size = /^ *(serviceP|p)rofile: \{ (from|to):/m.test(text) ? THROUGH_A_SPIKE : SHORT;
  const { status, stdout, stderr } = orbitq([command, path, ...size, "--format", "json"]);
  expect(status, stderr).toBe(0);
  const { points } = JSON.parse(stdout);
  for (const { metrics } of points) expect(metrics.throughput.mean).toBeGreaterThan(0);
  if (/^(survey|farahmand|atencia|kuki|call-centre\.)/.test(file))
    expect(points[0].metrics.orbitSize.exact).toBeGreaterThan(0);
});

test("one command redraws the ten figures, each with exact values", () => {
  const { status, stderr } = spawnSync("sh", [join(examples, "figures/regenerate.sh"), folder, ...SHORT], {
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  expect(figures).toHaveLength(10);
  for (const name of figures.map((file) => file.slice("figures/".length, -".yaml".length))) {
    expect(readFileSync(join(folder, name, "report.html"), "utf8")).toContain("</html>");
    for (const point of JSON.parse(readFileSync(join(folder, name, "results.json"), "utf8")).points) {
      expect(point.metrics.orbitSize.exact).toBeGreaterThan(0);
      if (name.startsWith("kuki")) expect(point.kolmogorovDistance.systemSize).toBeLessThan(0.5);
    }
  }
});
