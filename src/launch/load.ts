// Compiling the code takes longer than a small run does, in the command and again in each thread. So each is bundled
// into one script, and the build keeps V8's compiled code beside it. Another release of Node refuses that, and compiles.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

interface Scripts {
  command: typeof import("../cli/main.js");
  thread: typeof import("../coordinator/worker.js");
}

const require = createRequire(import.meta.url);
// An import would load every kind of stream too.
const { existsSync, readFileSync, writeFileSync }: typeof import("node:fs") = require("node:fs");

/** `keepCode` stores all of the script that has been compiled by then. */
export function load<Name extends keyof Scripts>(name: Name): { exports: Scripts[Name]; keepCode(): void } {
  const filename = require.resolve(`#dist/${name}.cjs`);
  const cache = filename.replace(/cjs$/, "cache");
  // The build makes it one function, in ASCII.
  const script = new Script(readFileSync(filename, "latin1"), {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const module = { exports: {} as Scripts[Name] };
  script.runInThisContext()(module, createRequire(filename), pathToFileURL(filename).href);
  return { exports: module.exports, keepCode: () => writeFileSync(cache, script.createCachedData()) };
}
