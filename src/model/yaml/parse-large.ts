// The yaml package tells most about a mistake, but takes seconds for a megabyte of short items. js-yaml reads those.
import { CORE_SCHEMA, type EventType, loadAll, type State, Type, YAMLException } from "js-yaml";
import type { Path } from "../../base/faults.js";
import { LIMITS } from "../../base/limits.js";
import { grouped } from "../../base/words.js";
import {
  LARGE_ALIASES,
  MANY_ALIASES,
  type Refuse,
  refuserOf,
  SECOND_DOCUMENT,
  syntaxFault,
  TOO_DEEP,
  type YamlDocument,
} from "./document.js";

const merge = new Type("tag:yaml.org,2002:merge", { kind: "scalar", resolve: (text) => text === "<<" });
const schema = CORE_SCHEMA.extend({ implicit: [merge] });

/** The nodes of a text in the order in which they start. Those inside node i come before node `after[i]`. */
class Outline {
  root: number | undefined;
  aliases = 0;
  readonly values: unknown[] = [];
  private nestedLists = 0;
  private readonly starts: Int32Array;
  private readonly after: Int32Array;
  private readonly open: number[] = [];
  private readonly refuse: Refuse;

  constructor(text: string, refuse: Refuse) {
    // Growing these would take longer than the parsing. No character starts more than two nodes.
    const most = 2 * text.length + 4;
    this.starts = new Int32Array(most);
    this.after = new Int32Array(most);
    this.refuse = refuse;
  }

  hear(event: EventType, { position, result, kind }: State): void {
    if (event === "open") {
      // A scalar is a node too, and the parser may wrap it in another.
      if (this.open.push(this.values.length) > LIMITS.nesting + 2) this.refuse(position, TOO_DEEP);
      this.starts[this.values.push(null) - 1] = position;
      return;
    }
    const node = this.open.pop() as number;
    this.values[node] = result;
    this.after[node] = this.values.length;
    const isAlias = kind === null && result !== null && this.after[node] === node + 1;
    if (isAlias && ++this.aliases > LIMITS.aliases) this.refuse(position, MANY_ALIASES);
    if (Array.isArray(result) && Array.isArray(result.at(-1)) && ++this.nestedLists > LIMITS.nestedLists)
      this.refuse(position, `there are more than ${grouped(LIMITS.nestedLists)} lists of lists`);
    if (this.open.length > 0 || result === null) return;
    if (this.root !== undefined) this.refuse(this.starts[node], SECOND_DOCUMENT);
    this.root = node;
  }

  offsetOf(path: Path, text: string, node = this.root ?? 0): number | undefined {
    if (path.length === 0) return undefined;
    const value = this.values[node];
    if (this.values[node + 1] === value && this.after[node] > node + 1)
      return this.offsetOf(path, text, node + 1);
    const [key, isList] = [String(path[0]), Array.isArray(value)];
    for (let child = node + 1, i = 0; child < this.after[node]; child = this.after[child], i++) {
      if (isList ? i !== Number(key) : this.values[child] !== key) continue;
      const inner = this.offsetOf(path.slice(1), text, isList ? child : this.after[child]);
      return inner ?? this.starts[child] + text.slice(this.starts[child]).search(/\S|$/);
    }
    return undefined;
  }
}

/** Counts values as if aliases were expanded, but gives up past the limit. An alias inside its own anchor is too deep. */
function refuseExpansion(root: unknown, refuse: Refuse): void {
  let count = 0;
  function visit(value: unknown, depth: number): void {
    if (++count > LIMITS.aliasedValues) refuse(0, LARGE_ALIASES);
    if (depth > LIMITS.nesting) refuse(0, TOO_DEEP);
    if (value instanceof Object) for (const item of Object.values(value)) visit(item, depth + 1);
  }
  visit(root, 0);
}

export function parseLarge(text: string): YamlDocument {
  const refuse: Refuse = refuserOf(text);
  const outline = new Outline(text, refuse);
  const options = { schema, listener: outline.hear.bind(outline), maxTotalMergeKeys: LIMITS.aliasedValues };
  try {
    loadAll(text, null, options);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    refuse(...syntaxFault(text, error.mark?.position ?? 0, error.reason, error.reason.startsWith("tab")));
  }
  const value = outline.root === undefined ? null : outline.values[outline.root];
  if (outline.aliases > 0) refuseExpansion(value, refuse);
  return { value, faults: [], offsetOf: (path) => outline.offsetOf(path, text) };
}
