import { isUtf8 } from "node:buffer";
import type { Note } from "./context.js";
import { InputError } from "./errors.js";

/** Formats by their first bytes, in hexadecimal. */
const NOT_TEXT = {
  "1f8b": "compressed with gzip; unpack it first",
  "504b0304": "a zip archive or a workbook, not text",
  d0cf11e0: "an .xls or password-protected workbook; save it as plain .xlsx or CSV",
  "25504446": "a PDF, not text",
  fffe0000: "in UTF-32; save it as UTF-8",
  "0000feff": "in UTF-32; save it as UTF-8",
};

const HEAD = 4096;

function encodingOf(bytes: Buffer): string {
  const start = bytes.toString("hex", 0, 4);
  const foreign = Object.entries(NOT_TEXT).find(([signature]) => start.startsWith(signature));
  if (foreign) throw new InputError(`the file is ${foreign[1]}`);
  // Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
  const head = bytes.subarray(0, HEAD);
  const zeros = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (start.startsWith("fffe") || zeros(1) > head.length / 4) return "utf-16le";
  if (start.startsWith("feff") || zeros(0) > head.length / 4) return "utf-16be";
  if (start.startsWith("efbbbf") || isUtf8(bytes)) return "utf-8";
  // A stray byte does not make a UTF-8 file Windows-1252.
  const beyondAscii = bytes.toString().replace(/\p{ASCII}+/gu, "");
  return beyondAscii.replaceAll("\ufffd", "").length > beyondAscii.length / 2 ? "utf-8" : "windows-1252";
}

/** A text file's content, without a byte-order mark and with "\n" for every kind of line end. */
export function decodeText(bytes: Buffer, onNote?: Note): string {
  const encoding = encodingOf(bytes);
  // Some releases of Node take Windows-1252 for Latin-1 unless they are streaming.
  const text = new TextDecoder(encoding).decode(bytes, { stream: encoding === "windows-1252" });
  const head = text.slice(0, HEAD);
  const controls = head.replace(/[\P{Cc}\s]/gu, "").length;
  if (controls > head.length / 20) throw new InputError("the file is binary, not text");
  if (encoding === "windows-1252")
    onNote?.("it is not UTF-8, so it was read as Windows-1252; save it as UTF-8 if letters look wrong");
  else if (text.includes("\ufffd")) onNote?.("some of its letters are damaged, and were read as \ufffd");
  return text.replace(/\r\n?/g, "\n");
}
