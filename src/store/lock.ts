import { readdirSync, rmSync, utimes, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { isAlive, isFresh, ownerOf, ownMark, STALE_MS } from "./owner.js";

// A lock is an empty file whose name says who holds it, so it is never seen half written.
const PREFIX = "lock+";
const HEARTBEAT_MS = 5_000;

/** Removes another process's lock, or throws if it is still held. */
function clear(folder: string, name: string): void {
  const holder = ownerOf(name.slice(PREFIX.length));
  if (!holder) return;
  const alive = isAlive(holder);
  if (alive ?? isFresh(join(folder, name))) {
    const lapse = alive ? "" : `. If it was killed, its lock lapses within ${STALE_MS / 1000} s`;
    throw new InputError(
      `${folder} is in use by process ${holder.pid} on ${holder.host}; wait for it to end, or choose another folder${lapse}`,
    );
  }
  rmSync(join(folder, name), { force: true });
}

/**
 * Takes the folder for this process and returns the function that gives it back. Each contender first leaves its
 * own file and then looks for others, so two can both give way but never both go on.
 */
export function lockFolder(folder: string): () => void {
  const name = PREFIX + ownMark();
  const own = join(folder, name);
  writeFileSync(own, "");
  try {
    for (const other of readdirSync(folder))
      if (other.startsWith(PREFIX) && other !== name) clear(folder, other);
  } catch (error) {
    rmSync(own, { force: true });
    throw error;
  }
  const heartbeat = setInterval(() => utimes(own, new Date(), new Date(), () => {}), HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(own, { force: true });
  };
}
