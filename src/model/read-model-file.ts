import type { Note } from "../base/context.js";
import { decodeText } from "../base/decode-text.js";
import { LIMITS } from "../base/limits.js";
import { readBytes } from "../base/read-bytes.js";
import { parseYaml } from "./parse-yaml.js";

/** The unchecked content of a model file. Messages leave the file's name to the caller. */
export async function readModelFile(path: string, onNote?: Note): Promise<unknown> {
  const text = decodeText(await readBytes(path, LIMITS.modelBytes), onNote);
  // Text copied from a web page has no-break spaces where YAML needs plain ones.
  return parseYaml(text.replace(/(^|[:,{])[ \u00a0]+/gm, (spaces) => spaces.replaceAll("\u00a0", " ")));
}
