import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { messageOf, RunError } from "../base/errors.js";
import type { Results } from "../results/results.js";
import { chunks } from "./chunks.js";
import { formatResults } from "./format.js";
import { writeWhole } from "./write-whole.js";

/** Excel reads UTF-8 only after a byte-order mark, which troubles some other readers: add it only if needed. */
function* csvFile(results: Results): Generator<string> {
  const beyondAscii = (text: unknown): boolean => typeof text === "string" && /\P{ASCII}/u.test(text);
  if (
    results.points.some(
      ({ name, parameters }) => beyondAscii(name) || Object.values(parameters).some(beyondAscii),
    )
  )
    yield "\ufeff";
  yield* formatResults(results, "csv");
}

/** Writes results.json, results.csv and report.html into `folder`. */
export async function writeReports(results: Results, folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw new RunError(`cannot write to ${folder}: ${messageOf(error)}`);
  });
  await writeWhole(join(folder, "results.json"), formatResults(results, "json"));
  await writeWhole(join(folder, "results.csv"), csvFile(results));
  const { reportPage } = await import("./page/report-page.js");
  await writeWhole(join(folder, "report.html"), chunks(await reportPage(results)));
}
