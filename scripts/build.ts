import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build, type Metafile } from "esbuild";
import { dependencies } from "../package.json";
import { modelJsonSchema } from "../src/model/json-schema.js";
import { buildPage } from "./build-page.js";
import { buildWasm } from "./build-wasm.js";

/** A dependency only for its types: in one file it starts several times faster than as a hundred modules. */
const BUNDLED = ["zod"];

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

const shared = {
  bundle: true,
  platform: "node",
  target: "node20",
  metafile: true,
  minifyWhitespace: true,
  legalComments: "none",
} as const;

const samplers = await build({
  ...shared,
  entryPoints: ["src/random/stdlib-samplers.ts"],
  outfile: "dist/stdlib-samplers.cjs",
});

const node = await build({
  ...shared,
  entryPoints: { index: "src/index.ts", cli: "src/cli/main.ts", worker: "src/coordinator/worker.ts" },
  outdir: "dist",
  splitting: true,
  format: "esm",
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  // Bundled CommonJS still calls require for Node's own modules.
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
  },
});
chmodSync("dist/cli.js", 0o755);

const page = await buildPage();
writeFileSync("dist/page-notices.txt", notices([page]));

runTool("typescript/bin/tsc", "-p", "scripts/tsconfig.types.json");
writeFileSync("dist/model.schema.json", `${JSON.stringify(modelJsonSchema(), null, 2)}\n`);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices([node.metafile, samplers.metafile, page]));
