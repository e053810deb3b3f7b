import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { availableParallelism, constants } from "node:os";
import { addressCap, fitsGuarded, isGuarded, UNGUARDED } from "../base/address-space.js";

const FORWARDED = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/** Tells a process that its parent stands in for it. */
const RESTARTED = "ORBITQ_RESTARTED";

/** Whether the cap on the address space is too low for Node as it was started, and another start would help. */
export function needsRestart(): boolean {
  return (
    addressCap() < Infinity &&
    isGuarded() &&
    !fitsGuarded(availableParallelism() + 1) &&
    process.allowedNodeEnvironmentFlags.has(UNGUARDED)
  );
}

/** The standard streams, and any that the command names, as a shell's <(…) does. */
function streamsOf(words: string[]): (number | "ignore")[] {
  const named = words
    .flatMap((word) => word.match(/\/(?:dev|proc\/self)\/fd\/\d+$/) ?? [])
    .filter(existsSync);
  const kept = [0, 1, 2, ...named.map((path) => Number(path.split("/").at(-1)))];
  return Array.from({ length: Math.max(...kept) + 1 }, (_, fd) => (kept.includes(fd) ? fd : "ignore"));
}

/** Runs the same command in a Node that reserves less address space, and ends as that does. */
export async function restart(): Promise<void> {
  const words = process.argv.slice(1);
  const child = spawn(process.execPath, [UNGUARDED, ...process.execArgv, ...words], {
    stdio: [...streamsOf(words), "ipc"],
    env: { ...process.env, [RESTARTED]: "1" },
  });
  for (const signal of FORWARDED) process.on(signal, () => child.kill(signal));
  const [status, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  process.exitCode = status ?? 128 + constants.signals[signal];
  if (!signal) return;
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

/** SIGKILL cannot be forwarded, so a restarted command watches the process that it was started by. */
export function dieWithParent(): void {
  if (!process.env[RESTARTED] || !process.send) return;
  const die = (): void => void process.kill(process.pid, "SIGKILL");
  if (!process.connected) die();
  process.on("disconnect", die);
  process.channel?.unref();
}
