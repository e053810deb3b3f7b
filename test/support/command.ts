import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { CLI } from "./scratch.js";

/** Starts the built command without waiting for it. */
export function start(args: string[]) {
  const child = spawn(process.execPath, [CLI, ...args]);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  return { child, ended: once(child, "close").then(([status, signal]) => ({ status, signal, ...output })) };
}

export async function until(condition: () => boolean) {
  while (!condition()) await setTimeout(5);
}
