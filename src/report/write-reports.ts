import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { messageOf, RunError } from "../base/errors.js";
import { formatResults } from "./format.js";
import type { AnyResults } from "./points.js";
import { chunks } from "./text/chunks.js";
import { writeWhole } from "./write-whole.js";

/** Excel reads UTF-8 only after a byte-order mark, which troubles some other readers: add it only if needed. */
function* csvFile(results: AnyResults): Generator<string> {
  const beyondAscii = (text: unknown): boolean => typeof text === "string" && /\P{ASCII}/u.test(text);
  if (
    results.points.some(
      ({ name, parameters }) => beyondAscii(name) || Object.values(parameters).some(beyondAscii),
    )
  )
    yield "\ufeff";
  yield* formatResults(results, "csv");
}

async function* pageFile(results: AnyResults): AsyncGenerator<string> {
  const { reportPage } = await import("./page/report-page.js");
  yield* chunks(await reportPage(results));
}

/**
 * Writes results.json, results.csv and report.html into `folder`, and returns their paths. If one cannot be
 * written, as when Excel has it open, the others still are, and the error says so.
 */
export async function writeReports(results: AnyResults, folder: string): Promise<string[]> {
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw new RunError(`cannot write to ${folder}: ${messageOf(error)}`);
  });
  const files = {
    "results.json": formatResults(results, "json"),
    "results.csv": csvFile(results),
    "report.html": pageFile(results),
  };
  const written: string[] = [];
  const faults: unknown[] = [];
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    await writeWhole(path, content).then(
      () => written.push(path),
      (error) => faults.push(error),
    );
  }
  if (faults.length === 0) return written;
  const others = written.length > 0 ? `. Wrote ${written.join(" and ")}` : "";
  throw new RunError(`${faults.map(messageOf).join("; ")}${others}. The same command writes them anew`, {
    cause: faults[0],
  });
}
