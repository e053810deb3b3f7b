import { once } from "node:events";
import { codeOf, messageOf } from "../base/errors.js";
import { printable } from "../base/printable.js";
import { withFlags } from "./flag-words.js";

const controller = new AbortController();
let isCaught = false;

/** Aborts on Ctrl-C, once a command has called `catchInterrupt`. */
export const interrupt: AbortSignal = controller.signal;

/** Lets a command clean up on Ctrl-C. The others just end, as does this one if it lingers. */
export function catchInterrupt(): AbortSignal {
  if (isCaught) return interrupt;
  isCaught = true;
  // Not once: a restarted command hears one Ctrl-C twice, from the terminal and from its parent.
  process.on("SIGINT", () => {
    controller.abort();
    setTimeout(() => process.exit(130), 700).unref();
  });
  return interrupt;
}

/** One line on standard error. */
export function say(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** Something that was skipped or assumed. */
export function note(message: string): void {
  say(`note: ${withFlags(message)}`);
}

/** Writes to standard output, no faster than its reader takes it. */
export async function print(chunks: Iterable<string> | AsyncIterable<string>): Promise<void> {
  for await (const chunk of typeof chunks === "string" ? [chunks] : chunks) {
    if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
  }
}

process.stdout.on("error", (error) => {
  // A reader such as `head` may leave early; that is no failure.
  if (codeOf(error) === "EPIPE") process.exit(0);
  say(`orbitq: cannot write the output: ${messageOf(error)}`);
  process.exit(1);
});
