import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { codeOf, InputError } from "../base/errors.js";

// A lock is an empty file whose name says who holds it, so it is never seen half written.
const LOCK = /^lock\+(\d+)\+(\d*)\+([^+]*)\+/;
const HEARTBEAT_MS = 5_000;
const STALE_MS = 30_000;
const host = encodeURIComponent(hostname());

/** When a live process started, which tells it from a later one with its id; "" where the system does not say. */
function startOf(pid: number): string | undefined {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /s, "")
      .split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch {
    try {
      process.kill(pid, 0);
      return "";
    } catch (error) {
      return codeOf(error) === "EPERM" ? "" : undefined;
    }
  }
}

function isHeld(path: string, [, pid, start, owner]: RegExpMatchArray): boolean {
  if (owner === host) {
    const now = startOf(Number(pid));
    if (now !== "") return now === start;
  }
  // The holder cannot be identified from here, so its heartbeat decides.
  return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) < STALE_MS;
}

/**
 * Takes the folder for this process and returns the function that gives it back. Each contender first leaves its
 * own file and then looks for others, so two can both give way but never both go on.
 */
export function lockFolder(folder: string): () => void {
  const name = `lock+${process.pid}+${startOf(process.pid)}+${host}+${randomUUID().slice(0, 8)}`;
  const own = join(folder, name);
  writeFileSync(own, "");
  for (const other of readdirSync(folder)) {
    const holder = other === name ? null : other.match(LOCK);
    if (!holder) continue;
    if (isHeld(join(folder, other), holder)) {
      rmSync(own);
      throw new InputError(
        `${folder} is in use by process ${holder[1]} on ${holder[3]}; wait for it to end, or choose another folder`,
      );
    }
    rmSync(join(folder, other), { force: true });
  }
  const heartbeat = setInterval(() => utimes(own, new Date(), new Date(), () => {}), HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(own, { force: true });
  };
}
