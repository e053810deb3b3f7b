import { readdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isAlive, isFresh, ownerOf, ownMark, startOf } from "./owner.js";

const SUFFIX = ".tmp";

/** Where to write the next content of `path`. `orbitq report` may be writing beside a run, so each has its own. */
export function temporaryFor(path: string): string {
  return `${path}.${ownMark()}${SUFFIX}`;
}

function isAbandoned(temporary: string, mark: string): boolean {
  // The first release marked them with the process id alone.
  if (/^\d+$/.test(mark)) return startOf(Number(mark)) === undefined || !isFresh(temporary);
  const owner = ownerOf(mark);
  return owner !== undefined && !(isAlive(owner) ?? isFresh(temporary));
}

/** Removes the temporary files of `path` that killed processes have left. */
export function removeAbandoned(path: string): void {
  const prefix = `${basename(path)}.`;
  try {
    for (const name of readdirSync(dirname(path))) {
      if (!name.startsWith(prefix) || !name.endsWith(SUFFIX)) continue;
      const temporary = join(dirname(path), name);
      if (isAbandoned(temporary, name.slice(prefix.length, -SUFFIX.length)))
        rmSync(temporary, { force: true });
    }
  } catch {
    // Litter that cannot be removed is no reason not to write.
  }
}
