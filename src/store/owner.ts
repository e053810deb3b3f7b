import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { codeOf } from "../base/errors.js";

/** The process that made a file, as the file's name tells it. */
export interface Owner {
  pid: number;
  start: string;
  host: string;
  /** Where `pid` and `start` mean something; "" if that is unknown. */
  space: string;
}

/** PID+START+HOST+RANDOM+SPACE. The first release wrote no SPACE. */
const MARK = /^(\d+)\+(\d*)\+([^+]*)\+[^+]*(?:\+([^+]*))?/;

/** A file whose owner cannot be looked up counts as abandoned this long after it was last touched. */
export const STALE_MS = 30_000;

const ownHost = (): string => encodeURIComponent(hostname());

/** When a live process started, which tells it from a later one with its id; "" where the system does not say. */
export function startOf(pid: number): string | undefined {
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

/** This boot and these namespaces. A host name will not do: containers may share one and not see each other. */
function ownSpace(): string {
  if (process.platform !== "linux") return process.platform;
  try {
    // The /proc of another namespace describes other processes.
    if (readlinkSync("/proc/self") !== String(process.pid)) return "";
    const boot = readFileSync("/proc/sys/kernel/random/boot_id", "utf8").slice(0, 8);
    const namespaces = ["/proc/self/ns/pid", "/proc/self/ns/time"].filter(existsSync);
    return [boot, ...namespaces.map((path) => statSync(path).ino)].join("-");
  } catch {
    return "";
  }
}

/** A new part for a file's name, which says that this process made the file. */
export function ownMark(): string {
  return [process.pid, startOf(process.pid), ownHost(), randomUUID().slice(0, 8), ownSpace()].join("+");
}

export function ownerOf(mark: string): Owner | undefined {
  const [, pid, start, host, space = ""] = mark.match(MARK) ?? [];
  return pid === undefined ? undefined : { pid: Number(pid), start, host, space };
}

/** Undefined if that cannot be told from here. */
export function isAlive({ pid, start, host, space }: Owner): boolean | undefined {
  const now = host === ownHost() ? startOf(pid) : "";
  if (now === "") return undefined;
  if (space === "") return now === start || undefined;
  return space === ownSpace() ? now === start : undefined;
}

export function isFresh(path: string): boolean {
  return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) < STALE_MS;
}
