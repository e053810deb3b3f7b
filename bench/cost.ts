// Runs `orbitq bench`, prints the figures of "Cost against Tnra" in docs/performance.md, and draws its charts anew.
import { writeFileSync } from "node:fs";
import { svgOf } from "../src/report/figure/figure.js";
import { timeChart } from "../src/report/page/bench-page.js";
import type { BenchRegime, BenchResults } from "../src/results/bench-results.js";
import { figure, machine, table, timed } from "./harness.js";

function slopeCell({ orbit, slope }: BenchRegime["slopes"][number], { rows, dropped }: BenchRegime): string {
  if (!slope) return "";
  const [mean, low, high] = [slope.mean, slope.low, slope.high].map((value) => value?.toFixed(2));
  const last = rows.findLast((row) => row.orbit === orbit)?.arrivals;
  return `${mean} [${low}, ${high}]${dropped.some((own) => own.orbit === orbit) ? `, up to ${last}` : ""}`;
}

const { stdout } = await timed(process.execPath, ["dist/cli.js", "bench", "--format", "json"]);
const { regimes, crossover }: BenchResults = JSON.parse(stdout);

console.log(machine);
const row = table("regime", ...regimes[0].slopes.map(({ orbit }) => orbit));
for (const regime of regimes) {
  row(regime.name, ...regime.slopes.map((slope) => slopeCell(slope, regime)));
  writeFileSync(`docs/images/cost-${regime.name}.svg`, await svgOf(timeChart(regime), { width: 640 }));
}

const sizeRow = table("mean orbit", "time of an event, array / heap");
for (const { orbitSize, heap, linear } of crossover.rows) sizeRow(orbitSize, figure(linear / heap, 2));
console.log(`\nThe heap wins from a mean orbit of ${crossover.heapWinsFrom}.`);
