import { closeSync, fsyncSync, mkdirSync, openSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { codeOf } from "../base/errors.js";

/** Windows, some network file systems and folders that may not be read offer no such flush. */
const UNSUPPORTED = new Set<unknown>(["EINVAL", "ENOTSUP", "ENOSYS", "EBADF", "EPERM", "EACCES", "EISDIR"]);

/** Flushes a folder's list of names, without which a power cut can undo the making or renaming of a file. */
export function syncFolder(folder: string): void {
  try {
    const handle = openSync(folder, "r");
    try {
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
  } catch (error) {
    if (!UNSUPPORTED.has(codeOf(error))) throw error;
  }
}

/** Makes a folder, and any above it, so that they outlast a power cut. */
export function makeFolder(folder: string): void {
  const first = mkdirSync(folder, { recursive: true });
  if (first === undefined) return;
  for (let made = resolve(folder); made.startsWith(resolve(first)); made = dirname(made))
    syncFolder(dirname(made));
}
