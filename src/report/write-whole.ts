import { rmSync } from "node:fs";
import { open, rename, rm, writeFile } from "node:fs/promises";
import { codeOf, messageOf, RunError } from "../base/errors.js";

/** Writes a file that is either whole or as it was before, whatever stops the writing. */
export async function writeWhole(
  path: string,
  chunks: Iterable<string> | AsyncIterable<string>,
): Promise<void> {
  // `orbitq report` may be writing beside a run in progress, so each process has its own temporary file.
  const temporary = `${path}.${process.pid}.tmp`;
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
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    const cause = codeOf(error) === "ENOSPC" ? "the disk is full" : messageOf(error);
    throw new RunError(`cannot write ${path}: ${cause}`, { cause: error });
  } finally {
    process.off("exit", discard);
  }
}
