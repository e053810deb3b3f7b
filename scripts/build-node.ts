import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { dependencies } from "../package.json";

/** Dependencies that every command loads. In the bundle they start several times faster than as modules. */
const BUNDLED = ["zod", "commander", "fastest-levenshtein", "msgpackr"];

const CHARTS = "#dist/charts.cjs";

const shared = {
  bundle: true,
  platform: "node",
  target: "node20",
  metafile: true as const,
  minifyWhitespace: true,
  legalComments: "none",
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
} satisfies BuildOptions;

/** One character beyond ASCII, as regular expressions leave them, would double the size of a whole script in memory. */
function escapeToAscii(file: string): void {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(file, readFileSync(file, "utf8").replace(/[\u0080-\uffff]/g, escaped));
}

/** Bundles the library, the command and its threads. It needs the WebAssembly modules. */
export async function buildNode(): Promise<Metafile[]> {
  const built = await Promise.all([
    build({ ...shared, entryPoints: ["src/random/stdlib-samplers.ts"], outfile: "dist/stdlib-samplers.cjs" }),
    build({
      ...shared,
      entryPoints: ["src/index.ts"],
      outdir: "dist",
      splitting: true,
      format: "esm",
      // Bundled CommonJS still calls require for Node's own modules.
      banner: {
        js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
      },
    }),
    build({
      ...shared,
      entryPoints: ["src/launch/cli.ts", "src/launch/worker.ts"],
      outdir: "dist",
      format: "esm",
    }),
    build({
      ...shared,
      entryPoints: { command: "src/cli/main.ts", thread: "src/coordinator/worker.ts" },
      outdir: "dist",
      outExtension: { ".js": ".cjs" },
      banner: { js: "(function (module, require, moduleUrl) {" },
      footer: { js: "})" },
      // Short names save a small run 10 ms. Turn this off to read a profile.
      minify: true,
      define: { "import.meta.url": "moduleUrl" },
      // A script that Node did not load itself cannot import.
      supported: { "dynamic-import": false },
      alias: { vega: CHARTS, "vega-lite": CHARTS },
      external: [...shared.external, CHARTS],
    }),
    build({
      ...shared,
      entryPoints: ["src/launch/charts.ts"],
      outfile: "dist/charts.cjs",
      // Figures are SVG. The build for Node would wait for a canvas while loading, which a script cannot do.
      alias: { "vega-canvas": "./node_modules/vega-canvas/build/vega-canvas.browser.js" },
    }),
  ]);
  chmodSync("dist/cli.js", 0o755);
  for (const name of ["command", "thread"]) {
    escapeToAscii(`dist/${name}.cjs`);
    rmSync(`dist/${name}.cache`, { force: true });
  }
  execFileSync(process.execPath, ["--import", "tsx", "scripts/write-code-cache.ts"], { stdio: "pipe" });
  return built.map(({ metafile }) => metafile);
}
