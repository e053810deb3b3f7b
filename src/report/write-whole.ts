import { rmSync } from "node:fs";
import { open, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { codeOf, messageOf, RunError } from "../base/errors.js";
import { syncFolder } from "../store/sync-folder.js";
import { removeAbandoned, temporaryFor } from "../store/temporary.js";

const IN_USE = "it is open in another program, or may not be replaced";
const CAUSES = new Map<unknown, string>([
  ["ENOSPC", "the disk is full"],
  ["EBUSY", IN_USE],
  ["EPERM", IN_USE],
  ["EACCES", "permission is denied"],
  ["EISDIR", "a folder has that name"],
]);

/** Writes a file that is either whole or as it was before, whatever stops the writing. */
export async function writeWhole(
  path: string,
  chunks: Iterable<string> | AsyncIterable<string>,
): Promise<void> {
  removeAbandoned(path);
  const temporary = temporaryFor(path);
  // Ctrl-C ends the process without waiting for a long file.
  const discard = (): void => rmSync(temporary, { force: true });
  process.once("exit", discard);
  try {
    const file = await open(temporary, "w");
    try {
      await writeFile(file, chunks);
      await file.datasync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
    syncFolder(dirname(path));
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    const cause = CAUSES.get(codeOf(error)) ?? messageOf(error);
    throw new RunError(`cannot write ${path}: ${cause}`, { cause: error });
  } finally {
    process.off("exit", discard);
  }
}
