// Altered copies of the built command. Each function returns the path of its cli.js.
import { cpSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ENGINE_VERSION } from "../../src/results/version.js";
import { CLI, type Rig } from "./rig.js";

function copyOfDist(rig: Rig) {
  const root = dirname(dirname(CLI));
  const dist = join(rig.folder, "copy", "dist");
  cpSync(dirname(CLI), dist, { recursive: true, filter: (path) => path !== join(root, "dist", "types") });
  cpSync(join(root, "package.json"), join(dist, "..", "package.json"));
  symlinkSync(join(root, "node_modules"), join(dist, "..", "node_modules"));
  return dist;
}

export function nextEngine(rig: Rig) {
  const dist = copyOfDist(rig);
  const program = join(dist, "command.cjs");
  const script = readFileSync(program, "utf8");
  // The build shortens the constant's name, so it is read from a comparison with it.
  const name = script.match(/\.engineVersion!==([\w$]+)/)?.[1].replaceAll("$", "\\$");
  const definition = new RegExp(`(?<=[^\\w$.]${name}=)${ENGINE_VERSION}\\b`, "g");
  if (script.match(definition)?.length !== 1)
    throw new Error("the script does not define its engine version once");
  writeFileSync(program, script.replace(definition, String(ENGINE_VERSION + 1)));
  rmSync(join(dist, "command.cache"));
  return join(dist, "cli.js");
}

/** Its threads block half way through any replication, as in a job of hours, but use no processor meanwhile. */
export function neverFinishing(rig: Rig) {
  const dist = copyOfDist(rig);
  renameSync(join(dist, "worker.js"), join(dist, "real-worker.js"));
  writeFileSync(
    join(dist, "worker.js"),
    `import work from "./real-worker.js";
     export { start } from "./real-worker.js";
     export default (task) => {
       if (!task.job.shards[0].range) return work(task);
       task.progress[0] = 0.5;
       Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
     };`,
  );
  return join(dist, "cli.js");
}
