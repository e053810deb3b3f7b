import { printable } from "../../base/printable.js";
import { grouped } from "../../base/words.js";
import type { BenchRegime, BenchResults } from "../../results/bench-results.js";
import type { CurveChart } from "../charts/chart.js";
import { estimateLine, estimateText, significant } from "../digits.js";
import {
  BENCH_TITLE,
  CROSSOVER_TITLE,
  crossoverColumns,
  crossoverNote,
  machineLine,
  orbitsOf,
  regimeColumns,
  regimeNotes,
} from "../text/bench-columns.js";
import { fixedChart, paragraphs, section, table } from "./html.js";
import { pageAround } from "./shell.js";

export function timeChart(regime: BenchRegime): CurveChart {
  const orbits = orbitsOf(regime);
  const labels = orbits.map((orbit) => {
    const slope = regime.slopes.find((fit) => fit.orbit === orbit)?.slope;
    return slope ? `${orbit}, slope ${estimateText(slope).mean}` : orbit;
  });
  const samples = regime.rows.map(({ orbit, arrivals, seconds, nsPerCustomer }) => {
    const scaled = (bound: number | null): number | null => bound && (seconds * bound) / nsPerCustomer.mean;
    return {
      series: orbits.indexOf(orbit),
      x: arrivals,
      mean: seconds,
      low: scaled(nsPerCustomer.low),
      high: scaled(nsPerCustomer.high),
      tip: `${orbit}, ${grouped(arrivals)} arrivals\n${significant(seconds, 3)} s\n${estimateLine(nsPerCustomer)} ns a customer`,
    };
  });
  return {
    kind: "curves",
    title: printable(`Time against arrivals: ${regime.name}`),
    notes: ["A slope of 1 is linear, 2 quadratic. Bands are confidence intervals."],
    x: { title: "arrivals (Tnra)", log: true },
    y: { title: "seconds", log: true },
    series: { title: "orbit", labels },
    samples,
  };
}

function crossoverChart({ crossover: { rows, heapWinsFrom } }: BenchResults): CurveChart {
  const labels = ["heap", "linear"] as const;
  const samples = labels.flatMap((orbit, series) =>
    rows.map(({ orbitSize, [orbit]: mean }) => ({
      series,
      x: orbitSize,
      mean,
      tip: `${orbit}, mean orbit size ${significant(orbitSize, 3)}\n${significant(mean, 3)} ns an event`,
    })),
  );
  return {
    kind: "curves",
    title: "Cost of an event against the size of the orbit",
    notes: [],
    x: { title: "mean orbit size", log: true },
    y: { title: "ns per event", log: true },
    series: { title: "orbit", labels: [...labels] },
    marker: heapWinsFrom ? { x: heapWinsFrom, label: "the heap wins from here" } : undefined,
    samples,
  };
}

/** The output of `orbitq bench` as one HTML file that needs no network. */
export async function benchPage(results: BenchResults): Promise<string> {
  const body = results.regimes.map((regime) =>
    section(
      regime.name,
      paragraphs([regime.description]) +
        fixedChart(timeChart(regime)) +
        table(regimeColumns(regime)) +
        paragraphs(regimeNotes(regime)),
    ),
  );
  if (results.crossover.rows.length > 0) {
    const html =
      paragraphs([crossoverNote(results)]) +
      fixedChart(crossoverChart(results)) +
      table(crossoverColumns(results));
    body.push(section(CROSSOVER_TITLE, html));
  }
  const heading = { title: BENCH_TITLE, lines: [machineLine(results)], version: results.version };
  return [...(await pageAround(heading, body))].join("");
}
