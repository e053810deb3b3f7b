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
const PIECE = 1 << 16;
/** How much of a file that is not valid UTF-8 decides what it is. */
const EVIDENCE = 1 << 24;

function encodingOf(bytes: Buffer, isValidUtf8: boolean): string {
  const start = bytes.toString("hex", 0, 4);
  const foreign = Object.entries(NOT_TEXT).find(([signature]) => start.startsWith(signature));
  if (foreign) throw new InputError(`the file is ${foreign[1]}`);
  // Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
  const head = bytes.subarray(0, HEAD);
  const zeros = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (start.startsWith("fffe") || zeros(1) > head.length / 4) return "utf-16le";
  if (start.startsWith("feff") || zeros(0) > head.length / 4) return "utf-16be";
  if (start.startsWith("efbbbf") || isValidUtf8) return "utf-8";
  // A stray byte does not make a UTF-8 file Windows-1252.
  const beyondAscii = bytes.toString("utf8", 0, EVIDENCE).replace(/\p{ASCII}+/gu, "");
  return beyondAscii.replaceAll("\ufffd", "").length > beyondAscii.length / 2 ? "utf-8" : "windows-1252";
}

/** Decodes piece by piece, so that a large file is never held as one string. */
function recoded(bytes: Buffer, encoding: string): Buffer {
  const decoder = new TextDecoder(encoding);
  const pieces: Buffer[] = [];
  let afterReturn = false;
  for (let at = 0; at < bytes.length; at += PIECE) {
    // Some releases of Node take Windows-1252 for Latin-1 unless they are streaming.
    const text = decoder.decode(bytes.subarray(at, at + PIECE), { stream: true });
    const rest = afterReturn && text.startsWith("\n") ? text.slice(1) : text;
    pieces.push(Buffer.from(rest.replace(/\r\n?/g, "\n")));
    afterReturn = text.endsWith("\r");
  }
  return Buffer.concat([...pieces, Buffer.from(decoder.decode())]);
}

/** A text file's content in UTF-8, without a byte-order mark and with "\n" for every kind of line end. */
export function plainUtf8(bytes: Buffer, onNote?: Note): Buffer {
  const isValidUtf8 = isUtf8(bytes);
  const encoding = encodingOf(bytes, isValidUtf8);
  const isPlain = encoding === "utf-8" && bytes[0] !== 0xef && !bytes.includes("\r") && isValidUtf8;
  const text = isPlain ? bytes : recoded(bytes, encoding);
  const head = text.toString("utf8", 0, HEAD);
  const controls = head.replace(/[\P{Cc}\s]/gu, "").length;
  if (controls > head.length / 20) throw new InputError("the file is binary, not text");
  if (encoding === "windows-1252")
    onNote?.("it is not UTF-8, so it was read as Windows-1252; save it as UTF-8 if letters look wrong");
  else if (text.includes("\ufffd")) onNote?.("some of its letters are damaged, and were read as \ufffd");
  return text;
}

/** `plainUtf8` as a string. */
export const decodeText = (bytes: Buffer, onNote?: Note): string => plainUtf8(bytes, onNote).toString();
