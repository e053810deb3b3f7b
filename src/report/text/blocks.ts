import { type Column, isFilled } from "./columns.js";

/** A part of a report for people, before it is set for a terminal, Markdown or LaTeX. */
export type Block = { lines: string[] } | { columns: Column[] };

/** What differs between those formats, beside their markup. */
export interface Style {
  /** Metrics go side by side until a line would be longer than this. */
  width: number;
  /** Whether to say what each metric means, and how to see more of them. */
  explains: boolean;
  /** Whether a distribution gets bars of characters. */
  bars: boolean;
}

/** The lines of the blocks, with a blank one between them. Empty columns and blocks are left out. */
export function* separated(
  blocks: Iterable<Block>,
  linesOf: (block: Block) => Iterable<string>,
): Generator<string> {
  let first = true;
  for (const given of blocks) {
    const block = "lines" in given ? given : { columns: given.columns.filter(isFilled) };
    if (("lines" in block ? block.lines : block.columns).length === 0) continue;
    if (!first) yield "\n";
    first = false;
    for (const line of linesOf(block)) yield `${line}\n`;
  }
}
