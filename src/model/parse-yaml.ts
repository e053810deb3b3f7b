import {
  Composer,
  type CST,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  type ParsedNode,
  Parser,
  type Scalar,
} from "yaml";
import { InputError, messageOf } from "../base/errors.js";
import { type Path, refuseAny } from "../base/faults.js";
import { LIMITS } from "../base/limits.js";
import { withoutStacks } from "../base/without-stacks.js";
import {
  type Refuse,
  refuserOf,
  SECOND_DOCUMENT,
  syntaxFault,
  TOO_DEEP,
  type YamlDocument,
} from "./yaml/document.js";
import { inspect } from "./yaml/inspect.js";

/** Stops at the first level too many, before anything recurses into it. */
function* tokensOf(text: string, refuse: Refuse): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === "error") return;
    }
    // The document and a scalar are on the stack too.
    if (parser.stack.length > LIMITS.nesting + 2) refuse(parser.offset, TOO_DEEP);
  }
  yield* parser.end();
}

/** Where the value at `path` is written, or else the nearest one that holds it. */
function offsetOf(node: unknown, path: Path): number | undefined {
  if (path.length === 0) return undefined;
  const key = String(path[0]);
  const pair = isMap(node) ? node.items.findLast((item) => (item.key as Scalar).source === key) : undefined;
  const item = isSeq(node) ? node.items[Number(key)] : pair?.value;
  return offsetOf(item, path.slice(1)) ?? ((pair?.key ?? item) as ParsedNode | undefined)?.range?.[0];
}

function documentOf(text: string): YamlDocument {
  const refuse = refuserOf(text);
  // The library's own test for duplicate keys takes quadratic time.
  const composer = new Composer({ schema: "core", merge: true, uniqueKeys: false, resolveKnownTags: false });
  let found: YamlDocument = { value: null, faults: [], offsetOf: () => undefined };
  for (const document of composer.compose(tokensOf(text, refuse), true, text.length)) {
    const [error] = [...document.errors, ...document.warnings];
    if (error) refuse(...syntaxFault(text, error.pos[0], error.message, error.code === "TAB_AS_INDENT"));
    if (isScalar(document.contents) && document.contents.value === null) continue;
    if (found.value !== null) refuse(document.range[0], SECOND_DOCUMENT);
    const faults = inspect(document.contents, text);
    try {
      const value = document.toJS({ maxAliasCount: -1 });
      found = { value, faults, offsetOf: (path) => offsetOf(document.contents, path) };
    } catch (fault) {
      throw new InputError(`not valid YAML: ${messageOf(fault)}`);
    }
  }
  return found;
}

export const parseDocument = (text: string): YamlDocument => withoutStacks(() => documentOf(text));

/** The value that a YAML or JSON text spells. */
export function parseYaml(text: string): unknown {
  const { value, faults } = parseDocument(text);
  refuseAny(faults);
  return value;
}
