import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { escaped, paragraphs, preformatted } from "./html.js";

export interface Heading {
  title: string;
  lines: string[];
  /** HTML between the title and those lines. */
  opening?: string;
  /** The release of orbitq that made the results. */
  version: string;
}

function built(name: string): Promise<string> {
  return readFile(createRequire(import.meta.url).resolve(`#dist/${name}`), "utf8");
}

/** No request of any kind, and no script but this one. Vega compiles its expressions, hence eval. */
function policy(script: string): string {
  const hash = createHash("sha256").update(script).digest("base64");
  return `default-src 'none'; script-src 'sha256-${hash}' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;
}

/** A whole page around `body`, with its script, its style and their licences inside it. */
export async function pageAround(
  { title, lines, opening = "", version }: Heading,
  body: Iterable<string>,
): Promise<Iterable<string>> {
  const [script, style, notices] = await Promise.all(["page.js", "page.css", "page-notices.txt"].map(built));
  function* pieces(): Generator<string> {
    yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy(script)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escaped(title)}</title>
<style>${style}</style>
</head>
<body>
<header><h1>${escaped(title)}</h1>${opening}<div class="facts">${paragraphs(lines)}</div></header>
<main>
<noscript><p>The charts need JavaScript.</p></noscript>
`;
    yield* body;
    yield `</main>
<footer><details><summary>Made by orbitq ${escaped(version)}, with charts by Vega-Lite. Licences</summary>${preformatted(notices.replace(/\r/g, "").replace(/\t/g, "  "))}</details></footer>
<script>${script}</script>
</body>
</html>
`;
  }
  return pieces();
}
