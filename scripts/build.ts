import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import type { Metafile } from "esbuild";
import { modelJsonSchema } from "../src/model/json-schema.js";
import { buildNode } from "./build-node.js";
import { buildPage } from "./build-page.js";
import { buildWasm } from "./build-wasm.js";

function runTool(script: string, ...args: string[]): void {
  execFileSync(process.execPath, [`node_modules/${script}`, ...args], { stdio: "inherit" });
}

/** The licence of every package whose code went into a bundle. */
function notices(metafiles: Metafile[]): string {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(
    inputs.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []),
  );
  const texts = [...folders].sort().map((folder) => {
    const files = ["LICENSE", "LICENSE.md", "LICENSE.txt", "NOTICE"]
      .map((name) => `${folder}/${name}`)
      .filter(existsSync);
    return [
      `== ${folder.replace(/^.*node_modules\//, "")} ==`,
      ...files.map((file) => readFileSync(file, "utf8")),
    ].join("\n\n");
  });
  return texts.join("\n\n");
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");

await Promise.all(["random", "engine"].map(buildWasm));

const node = await buildNode();
const page = await buildPage();
writeFileSync("dist/page-notices.txt", notices([page]));

runTool("typescript/bin/tsc", "-p", "scripts/tsconfig.types.json");
writeFileSync("dist/model.schema.json", `${JSON.stringify(modelJsonSchema(), null, 2)}\n`);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices([...node, page]));
