import type { Note } from "../base/context.js";
import { decodeText } from "../base/decode-text.js";
import type { Fault, Path } from "../base/faults.js";
import { LIMITS } from "../base/limits.js";
import { readBytes } from "../base/read-bytes.js";
import { parseDocument } from "./parse-yaml.js";
import { lineAt } from "./yaml/document.js";

/** Characters from which a file goes to the faster parser. */
const LARGE = 1 << 15;

export interface ModelFile {
  /** Unchecked. */
  content: unknown;
  /** Mistakes after which the rest could still be read. */
  faults: Fault[];
  /** The line of the value at `path`, or else of the nearest one that holds it. */
  lineOf(path: Path): number | undefined;
}

/** Messages leave the file's name to the caller. */
export async function readModelFile(path: string, onNote?: Note): Promise<ModelFile> {
  const saved = decodeText(await readBytes(path, LIMITS.modelBytes), onNote);
  // Text copied from a web page has no-break spaces where YAML needs plain ones.
  const text = saved.includes("\u00a0")
    ? saved.replace(/(^|[:,{])[ \u00a0]+/gm, (spaces) => spaces.replaceAll("\u00a0", " "))
    : saved;
  const parse = text.length < LARGE ? parseDocument : (await import("./yaml/parse-large.js")).parseLarge;
  const { value, faults, offsetOf } = parse(text);
  const lineOf = (keys: Path): number | undefined => {
    const offset = offsetOf(keys);
    return offset === undefined ? undefined : lineAt(text, offset);
  };
  return { content: value, faults, lineOf };
}
