import { printable } from "../../base/printable.js";
import type { BenchResults } from "../../results/bench-results.js";
import {
  BENCH_TITLE,
  CROSSOVER_TITLE,
  crossoverColumns,
  crossoverNote,
  machineLine,
  regimeColumns,
  regimeNotes,
} from "./bench-columns.js";
import { columnLines } from "./columns.js";

/** The output of `orbitq bench` for a terminal. */
export function benchTable(results: BenchResults): string {
  const lines = [BENCH_TITLE, machineLine(results)];
  for (const regime of results.regimes) {
    lines.push("", `${regime.name}: ${regime.description}`, "");
    lines.push(...columnLines(regimeColumns(regime)), "", ...regimeNotes(regime));
  }
  if (results.crossover.rows.length > 0)
    lines.push(
      "",
      CROSSOVER_TITLE,
      "",
      ...columnLines(crossoverColumns(results)),
      "",
      crossoverNote(results),
    );
  return lines.map((line) => `${printable(line)}\n`).join("");
}
