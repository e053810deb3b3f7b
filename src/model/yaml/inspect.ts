import { isAlias, isMap, isScalar, isSeq, type ParsedNode, type YAMLMap } from "yaml";
import type { Fault, Path } from "../../base/faults.js";
import { LIMITS } from "../../base/limits.js";
import { show } from "../../base/words.js";
import { faultAt, LARGE_ALIASES, MANY_ALIASES, type Refuse, refuserOf, SLASH_COMMENT } from "./document.js";

const DECIMAL_COMMA =
  "inside braces a comma ends the value; write decimals with a point and no thousands mark";

/** Finds what is valid YAML and yet a mistake, and refuses what is too large once its aliases are expanded. */
export function inspect(root: ParsedNode | null, text: string): Fault[] {
  const refuse: Refuse = refuserOf(text);
  const faults: Fault[] = [];
  /** Values under each anchor; undefined until its end. */
  const anchors = new Map<string, number | undefined>();
  let aliases = 0;

  function complain(at: number, cause: string, path: Path): void {
    if (faults.length <= LIMITS.faults) faults.push(faultAt(text, at, cause, path));
  }

  /** The digits after a decimal comma are taken out, since they are no key. */
  function sizeOfMap(map: YAMLMap.Parsed, path: Path): number {
    const seen = new Set<string>();
    let [size, previous] = [0, ""];
    map.items = map.items.filter(({ key, value }) => {
      const [at] = key.range;
      if (!isScalar(key)) refuse(at, "a key must be a plain name");
      const name = key.source;
      if (/^\/[/*]/.test(name)) refuse(at, SLASH_COMMENT);
      if (value === null && /^\d,\d/.test(text.slice(at - 2, at + 1))) {
        complain(at, DECIMAL_COMMA, [...path, previous]);
        return false;
      }
      if (seen.has(name)) complain(at, `duplicate key ${show(name)}; keep one of the two`, [...path, name]);
      seen.add(name);
      previous = name;
      size += sizeOf(value, [...path, name]);
      return true;
    });
    return size;
  }

  function sizeOf(node: ParsedNode | null, path: Path): number {
    if (node === null) return 1;
    const [at] = node.range;
    if (isAlias(node)) {
      if (++aliases > LIMITS.aliases) refuse(at, MANY_ALIASES);
      const fault = anchors.has(node.source) ? "is inside its own anchor" : "has no anchor before it";
      return anchors.get(node.source) ?? refuse(at, `the alias ${show(`*${node.source}`)} ${fault}`);
    }
    if (node.anchor) anchors.set(node.anchor, undefined);
    let size = 1;
    if (isSeq(node))
      for (const [i, item] of node.items.entries()) size += sizeOf(item as ParsedNode, [...path, i]);
    if (isMap(node)) size += sizeOfMap(node, path);
    if (size > LIMITS.aliasedValues) refuse(at, LARGE_ALIASES);
    if (node.anchor) anchors.set(node.anchor, size);
    return size;
  }

  if (/^\/[/*].*\n/.test(text)) refuse(0, SLASH_COMMENT);
  sizeOf(root, []);
  return faults;
}
