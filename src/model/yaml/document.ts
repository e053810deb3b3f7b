// What the two readers of YAML share: their result, and the words of their faults.
import { type Fault, Faults, type Path } from "../../base/faults.js";
import { LIMITS } from "../../base/limits.js";
import { grouped, show } from "../../base/words.js";

export interface YamlDocument {
  value: unknown;
  /** Mistakes after which the rest could still be read. */
  faults: Fault[];
  /** Where the value at `path` is written, or else the nearest one that holds it. */
  offsetOf(path: Path): number | undefined;
}

export const TOO_DEEP = `values are nested more than ${LIMITS.nesting} levels deep`;
export const MANY_ALIASES = `there are more than ${LIMITS.aliases} aliases`;
export const LARGE_ALIASES = `aliases expand to more than ${grouped(LIMITS.aliasedValues)} values`;
export const SECOND_DOCUMENT = "a second document starts here; a file holds one model";
export const SLASH_COMMENT = "comments start with #";

/** Counted from 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) line++;
  return line;
}

export function faultAt(text: string, offset: number, cause: string, path: Path = []): Fault {
  if (text.length <= 60 && !text.includes("\n")) return { path, message: cause };
  const before = text.slice(Math.max(0, offset - 30), offset).replace(/^.*\n/s, "");
  const excerpt = before + text.slice(offset, offset + 60).split("\n")[0];
  const line = lineAt(text, offset);
  return { path, line, message: `line ${line}, at ${show(excerpt.trim())}: ${cause}` };
}

export type Refuse = (offset: number, cause: string) => never;

export const refuserOf =
  (text: string): Refuse =>
  (offset, cause) => {
    throw new Faults([faultAt(text, offset, cause)]);
  };

/** A parser's complaint, or the likely cause of it. */
export function syntaxFault(
  text: string,
  offset: number,
  complaint: string,
  aboutTabs: boolean,
): [offset: number, cause: string] {
  const misplaced = /^(?: *(\t)|[ \t]*(\/[/*]|```))/m.exec(text);
  if (misplaced?.[2])
    return [misplaced.index, misplaced[2] === "```" ? "remove the code fence" : SLASH_COMMENT];
  if (misplaced && (aboutTabs || !/^\s*\{/.test(text)))
    return [misplaced.index, "YAML does not allow tabs for indentation; use spaces"];
  return [offset, `not valid YAML or JSON: ${complaint.split("\n")[0].slice(0, 150)}`];
}
