import { inflateRawSync } from "node:zlib";
import { readSheet } from "read-excel-file/node";
import { codeOf, InputError, messageOf } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { grouped } from "../base/words.js";
import type { Cell } from "./cell.js";

const ENTRY = Buffer.from("PK\x03\x04", "latin1");
const DAY = 86_400_000;
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);

const tooLarge = (): InputError =>
  new InputError(`the workbook unpacks to more than ${LIMITS.tableBytes / 2 ** 20} MiB; save it as CSV`);

/** The reader fills the whole rectangle from A1 to the farthest cell, however few cells there are. */
function refuseSparse(xml: string): void {
  let [rows, columns] = [0, 1];
  for (const [, letters, digits] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)["'](?![^<>]{0,80}\/>)/g)) {
    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, column)];
  }
  if (rows * columns > LIMITS.sheetCells)
    throw new InputError(`a sheet spans more than ${grouped(LIMITS.sheetCells)} cells; save it as CSV`);
}

/** Unpacks each entry under a cap first, since the sizes that an archive declares may be false. */
function refuseOversized(zip: Buffer): void {
  let room: number = LIMITS.tableBytes;
  for (let at = 0; at >= 0; at = zip.indexOf(ENTRY, at)) {
    const deflated = zip.readUInt16LE(at + 8) === 8;
    const [packed, declared] = [zip.readUInt32LE(at + 18), zip.readUInt32LE(at + 22)];
    const name = zip.toString("latin1", at + 30, at + 30 + zip.readUInt16LE(at + 26));
    if (declared > room) throw tooLarge();
    at += 30 + name.length + zip.readUInt16LE(at + 28);
    let content = zip.subarray(at, at + packed);
    if (deflated) {
      // With `info` the result also tells how much input the entry took, which the types do not know.
      const { buffer, engine } = inflateRawSync(zip.subarray(at), {
        maxOutputLength: room + 1,
        info: true,
      }) as unknown as { buffer: Buffer; engine: { bytesWritten: number } };
      content = buffer;
      at += engine.bytesWritten;
    } else at += packed;
    room -= Math.max(declared, content.length);
    if (room < 0) throw tooLarge();
    if (/worksheets\/[^/]*\.xml$/.test(name)) refuseSparse(content.toString("latin1"));
  }
}

/** A date or time cell as text. A time or a duration is stored as a date just after the workbook's epoch. */
function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return "#VALUE!";
  // The reader rounds down, so a whole second may come a millisecond short.
  const time = date.getTime() + ((date.getTime() + 1) % 10 === 0 ? 1 : 0);
  const text = new Date(time).toISOString().replace(/(\.000)?Z/, "");
  if (time >= EPOCH_1904 + 366 * DAY) return text.replace("T00:00:00", time % DAY ? "$&" : "");
  const elapsed = time - (time >= EPOCH_1904 ? EPOCH_1904 : EPOCH_1900);
  const minutes = new Date(Math.abs(elapsed))
    .toISOString()
    .slice(13)
    .replace(/(\.000)?Z/, "");
  return `${elapsed < 0 ? "-" : ""}${Math.floor(Math.abs(elapsed) / 3_600_000)}${minutes}`;
}

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return value;
  return value instanceof Date ? dateText(value) : String(value ?? "");
}

/** The rows of the first sheet of an .xlsx workbook. */
export async function sheetRows(zip: Buffer): Promise<Cell[][]> {
  try {
    refuseOversized(zip);
    return (await readSheet(zip)).map((row) => row.map(cellOf));
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") throw tooLarge();
    throw new InputError(`the file is a zip archive but no readable .xlsx workbook (${messageOf(error)})`);
  }
}
