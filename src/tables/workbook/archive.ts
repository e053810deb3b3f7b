import { type Entry, fromBufferPromise } from "yauzl";
import { InputError, messageOf } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";

/** The parts of a zip archive, by path in any letter case. */
export interface Archive {
  has(path: string): boolean;
  /** A part's text, piece by piece. */
  read(path: string): AsyncIterable<string>;
}

export const unreadable = (cause: unknown): InputError =>
  cause instanceof InputError
    ? cause
    : new InputError(`the file is a zip archive but no readable .xlsx workbook (${messageOf(cause)})`);

const encodingOf = ([first]: Buffer): string =>
  first === 0xff ? "utf-16le" : first === 0xfe ? "utf-16be" : "utf-8";

export async function openArchive(bytes: Buffer): Promise<Archive> {
  // The declared sizes can be trusted, since an entry that outgrows its own is an error.
  const zip = await fromBufferPromise(bytes, { validateEntrySizes: true });
  const entries = new Map<string, Entry>();
  let size = 0;
  for await (const entry of zip.eachEntry()) {
    entries.set(entry.fileName.toLowerCase(), entry);
    size += entry.uncompressedSize;
    if (size > LIMITS.tableBytes)
      throw new InputError(
        `the workbook unpacks to more than ${LIMITS.tableBytes / 2 ** 20} MiB; save it as CSV`,
      );
  }

  async function* read(path: string): AsyncGenerator<string> {
    const entry = entries.get(path.toLowerCase());
    if (!entry) throw new Error(`it has no ${path}`);
    let decoder: TextDecoder | undefined;
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      decoder ??= new TextDecoder(encodingOf(chunk));
      yield decoder.decode(chunk, { stream: true });
    }
  }
  return { has: (path) => entries.has(path.toLowerCase()), read };
}
