import { grouped } from "../../base/words.js";
import type { BenchRegime, BenchResults, BenchRow } from "../../results/bench-results.js";
import { estimateLine, estimateText, significant } from "../digits.js";
import type { Column } from "./columns.js";

// The words and cells that the benchmark's table and its page share.

export const BENCH_TITLE = "Engine cost against the number of arrivals (Tnra)";
export const CROSSOVER_TITLE = "Heap against linear array";

export function machineLine({ machine, version, seed }: BenchResults): string {
  return `orbitq ${version} on Node ${machine.node}, ${machine.cpu}, seed ${seed}`;
}

function bytesText(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${significant(bytes / 1000 ** power, 3)} ${["B", "kB", "MB", "GB"][power]}`;
}

export const orbitsOf = ({ rows }: BenchRegime): BenchRow["orbit"][] => [
  ...new Set(rows.map(({ orbit }) => orbit)),
];

export function regimeColumns(regime: BenchRegime): Column[] {
  const rows = orbitsOf(regime).flatMap((orbit) => regime.rows.filter((row) => row.orbit === orbit));
  const column = (head: string, cell: (row: BenchRow) => string, right = true): Column => ({
    head,
    cells: rows.map(cell),
    right,
  });
  return [
    column("orbit", (row) => row.orbit, false),
    column("engine", (row) => row.engine, false),
    column("arrivals", (row) => grouped(row.arrivals)),
    column("ns/customer", (row) => estimateText(row.nsPerCustomer).mean),
    column("interval", (row) => estimateText(row.nsPerCustomer).interval, false),
    column("seconds", (row) => significant(row.seconds, 3)),
    column("events", (row) => grouped(row.events)),
    column("peak orbit", (row) => grouped(row.peakOrbit)),
    column("memory", (row) => bytesText(row.memoryBytes)),
  ];
}

export function regimeNotes({ slopes, dropped }: BenchRegime): string[] {
  const fits = slopes.map(({ orbit, slope }) => `${orbit} ${slope ? estimateLine(slope) : "too few sizes"}`);
  return [
    ...(fits.length > 0 ? [`Log-log slope (1 is linear, 2 quadratic): ${fits.join("; ")}`] : []),
    ...dropped.map(
      ({ orbit, fromArrivals }) =>
        `${orbit} passed the time budget and was dropped from ${grouped(fromArrivals)} arrivals on`,
    ),
  ];
}

export function crossoverColumns({ crossover: { rows } }: BenchResults): Column[] {
  const column = (head: string, value: (row: (typeof rows)[number]) => number): Column => ({
    head,
    cells: rows.map(value).map((number) => (number < 1000 ? significant(number, 3) : grouped(number))),
    right: true,
  });
  return [
    column("mean orbit size", (row) => row.orbitSize),
    column("heap ns/event", (row) => row.heap),
    column("linear ns/event", (row) => row.linear),
    column("linear/heap", (row) => row.linear / row.heap),
  ];
}

export function crossoverNote({ crossover: { heapWinsFrom } }: BenchResults): string {
  if (heapWinsFrom === null) return "The heap did not take the lead at the orbit sizes that were measured";
  const size = heapWinsFrom < 10 ? significant(heapWinsFrom, 2) : grouped(heapWinsFrom);
  return `The heap wins from a mean orbit size of ${size}`;
}
