// The Common and Combined Log Format of web servers, with any fields that a server adds at the end.
import type { Note } from "../base/context.js";
import { counted } from "../base/words.js";
import { detached } from "./cell.js";
import { HEAD_ROWS, headOf, type Layout, type Row } from "./layout.js";
import { Lines } from "./lines.js";

const QUOTED = String.raw`"([^"\\]*(?:\\.[^"\\]*)*)"`;
/** A proxy may list several hosts, and a virtual host may stand before them. */
const CLIENT = String.raw`(?:[^\s,]+ )??((?:[^\s,]+, )*[^\s,]+) (\S+) (\S+)`;
const TIME = String.raw`\[(\d\d?/[A-Za-z]{3}/\d{4}:[^\]]{5,30})\]`;
const ENTRY = new RegExp(
  String.raw`^\s*${CLIENT} ${TIME} ${QUOTED} (\d{3}|-) (\d+|-)(?: ${QUOTED} ${QUOTED})?(\s.*)?$`,
);
const ADDED_FIELD = /(?:(\w+)=)?(?:"([^"]*)"|(\S+))/g;
const NAMES = [
  "host",
  "ident",
  "user",
  "time",
  "request",
  "status",
  "bytes",
  "referer",
  "agent",
  "method",
  "path",
];
const LONGEST_LINE = 1 << 16;
const BATCH = 200;

const entryOf = (line: string): string[] | null => (line.length > LONGEST_LINE ? null : ENTRY.exec(line));

/** The fields at the end of a line, by name: `rt` for rt=0.25, else `extra1` and so on. */
function addedFields(text = ""): Map<string, string> {
  const fields = Array.from(text.matchAll(ADDED_FIELD));
  return new Map(fields.map(([, name, quoted, bare], i) => [name ?? `extra${i + 1}`, quoted ?? bare]));
}

function cellsOf(entry: string[], addedNames: string[]): string[] {
  const [, host, ident, user, time, request, status, bytes, referer = "", agent = "", rest] = entry;
  const [method, target = ""] = request.split(" ", 2);
  const path = target.split("?", 1)[0];
  const cells = [host, ident, user, detached(time), request, status, bytes, referer, agent, method, path];
  if (addedNames.length === 0) return cells;
  const added = addedFields(rest);
  return [...cells, ...addedNames.map((name) => added.get(name) ?? "")];
}

function* logRows(text: Buffer, addedNames: string[], note: Note): Generator<Row[]> {
  const lines = new Lines(text);
  const others = { count: 0, first: 0 };
  for (let start = 0; lines.from(start).length > 0; start += BATCH) {
    const rows: Row[] = [];
    for (const [i, line] of lines.peek(start, BATCH).entries()) {
      const [number, entry] = [start + i + 1, entryOf(line)];
      if (entry) rows.push({ number, cells: cellsOf(entry, addedNames) });
      else if (line.trim() && others.count++ === 0) others.first = number;
    }
    yield rows;
  }
  if (others.count > 0)
    note(
      `skipped ${counted(others.count, "line")} not in the log's format, the first in row ${others.first}`,
    );
}

/** The log's layout and the names of its columns, if most of the first lines are entries of an access log. */
export async function accessLog(
  text: Buffer,
  note: Note,
): Promise<{ layout: Layout; names: string[] } | undefined> {
  const lines = new Lines(text.subarray(0, 1 << 20)).peek(0, HEAD_ROWS).filter((line) => line.trim());
  const entries = lines.map(entryOf).filter((entry) => entry !== null);
  if (entries.length <= lines.length / 2) return undefined;
  const addedNames = [...new Set(entries.flatMap((entry) => [...addedFields(entry.at(-1)).keys()]))];
  const head = await headOf(logRows(text, addedNames, () => {}));
  return { layout: { head, rows: () => logRows(text, addedNames, note) }, names: [...NAMES, ...addedNames] };
}
