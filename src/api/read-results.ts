import { InputError } from "../base/errors.js";
import { Ledger } from "../coordinator/ledger.js";
import type { Results } from "../results/results.js";
import { makePlan } from "../search/staff/make-plan.js";
import { headerOf } from "../store/header.js";
import { readManifest } from "../store/manifest.js";
import { ShardLog } from "../store/shard-log.js";
import { fromFolder } from "./in-lab.js";
import { answerSearch } from "./search.js";

/** The results of a run stored with `out`, finished or not. Simulates nothing, writes nothing and needs no lock. */
export async function readResults(folder: string): Promise<Results> {
  const manifest = readManifest(folder);
  if (!manifest) throw new InputError(`${folder} holds no stored run; make one with \`out\``);
  const { search, staff } = manifest;
  if (search) return fromFolder(folder, manifest, (lab) => answerSearch(search, lab));
  if (staff) return fromFolder(folder, manifest, (lab) => makePlan(staff, lab));
  const log = new ShardLog(folder, false);
  try {
    const ledger = new Ledger(manifest.study, manifest.settings, (point) => log.read(point));
    while (ledger.unopened > 0) ledger.close(ledger.open());
    return { ...headerOf(manifest), pilots: ledger.sortedPilots(), points: ledger.points };
  } finally {
    log.close();
  }
}
