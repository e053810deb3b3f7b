import type { Results } from "../coordinator/results.js";
import { readStore } from "../coordinator/store/store.js";

/** The results of a run stored with `out`, finished or not. Simulates nothing and writes nothing. */
export async function readResults(folder: string): Promise<Results> {
  return readStore(folder);
}
