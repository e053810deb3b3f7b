import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { lockFolder } from "./lock.js";
import { type Manifest, readManifest, refuseOtherRun, writeManifest } from "./manifest.js";
import { LOG_FILE, ShardLog } from "./shard-log.js";
import { storageFault } from "./storage-fault.js";
import { makeFolder, syncFolder } from "./sync-folder.js";

const WRITTEN = [LOG_FILE, "results.json", "results.csv", "report.html"];

export interface Store {
  log: ShardLog;
  close(): void;
}

function refuseForeign(folder: string, manifest: Manifest): void {
  const stored = readManifest(folder);
  if (stored) {
    refuseOtherRun(folder, stored, manifest);
    return;
  }
  const foreign = WRITTEN.find((name) => existsSync(join(folder, name)));
  if (foreign)
    throw new InputError(
      `${folder} holds a ${foreign} but no manifest of a run. Nothing was changed; choose another folder`,
    );
}

/** Takes a folder for a new run, or for more of the same run. */
export function openStore(folder: string, manifest: Manifest): Store {
  let unlock = (): void => {};
  try {
    makeFolder(folder);
    unlock = lockFolder(folder);
    refuseForeign(folder, manifest);
    writeManifest(folder, manifest);
    // Before the log is made: a log without its manifest would be refused as someone else's.
    syncFolder(folder);
    const log = new ShardLog(folder, true);
    syncFolder(folder);
    return {
      log,
      close(): void {
        try {
          log.close();
        } finally {
          unlock();
        }
      },
    };
  } catch (error) {
    unlock();
    throw storageFault(folder, error);
  }
}
