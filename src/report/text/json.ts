import { printable } from "../../base/printable.js";
import type { AnyResults } from "../points.js";

/** JSON with a line for each member, down to `depth`. Lists of numbers stay on one line. */
function* pieces(value: unknown, depth: number, indent: string): Generator<string> {
  const list = Array.isArray(value);
  const opened =
    depth > 0 && typeof value === "object" && value !== null && (!list || typeof value[0] === "object");
  // The escapes that make text printable are JSON's own.
  if (!opened || (!list && Object.keys(value).length === 0)) return yield printable(JSON.stringify(value));
  yield list ? "[" : "{";
  let separator = "";
  for (const [key, item] of list ? value.entries() : Object.entries(value)) {
    if (item === undefined) continue;
    yield `${separator}\n${indent}  ${list ? "" : `${printable(JSON.stringify(key))}: `}`;
    yield* pieces(item, depth - 1, `${indent}  `);
    separator = ",";
  }
  yield `\n${indent}${list ? "]" : "}"}`;
}

/** One point gets a line for each metric; a sweep gets a line for each point. */
export function* jsonPieces(results: AnyResults): Generator<string> {
  yield* pieces(results, results.points.length === 1 ? 4 : 2, "");
  yield "\n";
}
