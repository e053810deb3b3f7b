import { build, type Metafile } from "esbuild";

/** Bundles the script and the style that every HTML report carries inside it. */
export async function buildPage(): Promise<Metafile> {
  const { metafile } = await build({
    entryPoints: ["main.ts", "style.css"].map((name) => ({ in: `src/report/browser/${name}`, out: "page" })),
    outdir: "dist",
    bundle: true,
    minify: true,
    format: "iife",
    platform: "browser",
    target: "es2022",
    metafile: true,
    legalComments: "none",
  });
  return metafile;
}
