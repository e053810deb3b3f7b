import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  type Pair,
  type ParsedNode,
  Parser,
  type YAMLError,
} from "yaml";
import { InputError, messageOf } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { withoutStacks } from "../base/without-stacks.js";
import { grouped, show } from "../base/words.js";

type Refuse = (offset: number, cause: string) => never;

/** Stops at the first level too many, before anything recurses into it. */
function* tokensOf(text: string, refuse: Refuse): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === "error") return;
    }
    // The document and a scalar are on the stack too.
    if (parser.stack.length > LIMITS.nesting + 2)
      refuse(parser.offset, `values are nested more than ${LIMITS.nesting} levels deep`);
  }
  yield* parser.end();
}

/** Refuses what is valid YAML and yet a mistake, or too large once its aliases are expanded. */
function inspect(root: ParsedNode | null, text: string, refuse: Refuse): void {
  /** Values under each anchor; undefined until its end. */
  const anchors = new Map<string, number | undefined>();
  let aliases = 0;

  function checkKey({ key, value }: Pair<ParsedNode, ParsedNode | null>, seen: Set<string>): void {
    const [at] = key.range;
    if (!isScalar(key)) refuse(at, "a key must be a plain name");
    const name = key.source;
    if (value === null && /^\d,\d/.test(text.slice(at - 2, at + 1)))
      refuse(at, "inside braces a comma ends the value; write decimals with a point and no thousands mark");
    if (/^\/[/*]/.test(name)) refuse(at, "comments start with #");
    if (seen.has(name)) refuse(at, `duplicate key ${show(name)}; keep one of the two`);
    seen.add(name);
  }

  function sizeOf(node: ParsedNode | null): number {
    if (node === null) return 1;
    const [at] = node.range;
    if (isAlias(node)) {
      if (++aliases > LIMITS.aliases) refuse(at, `there are more than ${LIMITS.aliases} aliases`);
      const fault = anchors.has(node.source) ? "is inside its own anchor" : "has no anchor before it";
      return anchors.get(node.source) ?? refuse(at, `the alias ${show(`*${node.source}`)} ${fault}`);
    }
    if (node.anchor) anchors.set(node.anchor, undefined);
    let size = 1;
    if (isSeq(node)) for (const item of node.items) size += sizeOf(item as ParsedNode);
    if (isMap(node)) {
      const seen = new Set<string>();
      for (const pair of node.items) {
        checkKey(pair, seen);
        size += sizeOf(pair.value);
      }
    }
    if (size > LIMITS.aliasedValues)
      refuse(at, `aliases expand to more than ${grouped(LIMITS.aliasedValues)} values`);
    if (node.anchor) anchors.set(node.anchor, size);
    return size;
  }

  if (/^\/[/*].*\n/.test(text)) refuse(0, "comments start with #");
  sizeOf(root);
}

function causeOf(error: YAMLError, text: string): [offset: number, cause: string] {
  const [at] = error.pos;
  const misplaced = /^(?: *(\t)|[ \t]*(\/[/*]|```))/m.exec(text);
  if (misplaced?.[2])
    return [misplaced.index, misplaced[2] === "```" ? "remove the code fence" : "comments start with #"];
  if (misplaced && (error.code === "TAB_AS_INDENT" || !/^\s*\{/.test(text)))
    return [misplaced.index, "YAML does not allow tabs for indentation; use spaces"];
  return [at, `not valid YAML or JSON: ${error.message.split("\n")[0].slice(0, 150)}`];
}

function valueOfText(text: string): unknown {
  const refuse: Refuse = (offset, cause) => {
    if (!text.includes("\n") && text.length <= 60) throw new InputError(cause);
    const before = text.slice(0, offset).split("\n");
    const line = before[before.length - 1].slice(-30) + text.slice(offset, offset + 60).split("\n")[0];
    throw new InputError(`line ${before.length}, at ${show(line.trim())}: ${cause}`);
  };
  // The library's own test for duplicate keys takes quadratic time.
  const composer = new Composer({ schema: "core", merge: true, uniqueKeys: false, resolveKnownTags: false });
  let value: unknown = null;
  for (const document of composer.compose(tokensOf(text, refuse), true, text.length)) {
    const [error] = [...document.errors, ...document.warnings];
    if (error) refuse(...causeOf(error, text));
    if (isScalar(document.contents) && document.contents.value === null) continue;
    if (value !== null) refuse(document.range[0], "a second document starts here; a file holds one model");
    inspect(document.contents, text, refuse);
    try {
      value = document.toJS({ maxAliasCount: -1 });
    } catch (fault) {
      throw new InputError(`not valid YAML: ${messageOf(fault)}`);
    }
  }
  return value;
}

/** The value that a YAML or JSON text spells. */
export function parseYaml(text: string): unknown {
  return withoutStacks(() => valueOfText(text));
}
