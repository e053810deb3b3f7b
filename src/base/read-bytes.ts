import { constants, type FileHandle, open } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf, InputError, messageOf } from "./errors.js";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "there is no permission to read the file",
  EISDIR: "it is a directory, not a file",
};

/** How long a named pipe may be without a writer before it counts as empty. */
const WRITER_WAIT_MS = 300;

export const isStandardInput = (path: string): boolean => path === "-" || path === "/dev/stdin";

function refuseLarge(size: number, limit: number): void {
  if (size > limit) throw new InputError(`the file is larger than the limit of ${limit / 2 ** 20} MiB`);
}

async function* chunksOf(file: FileHandle, isPipe: boolean): AsyncGenerator<Buffer> {
  const buffer = Buffer.allocUnsafe(1 << 20);
  let deadline = isPipe ? Date.now() + WRITER_WAIT_MS : 0;
  for (;;) {
    const result = await file.read(buffer, 0, buffer.length, null).catch((error) => {
      if (codeOf(error) !== "EAGAIN") throw error;
    });
    if (result?.bytesRead) {
      deadline = 0;
      yield Buffer.from(buffer.subarray(0, result.bytesRead));
    } else if (result && Date.now() >= deadline) return;
    else await sleep(1);
  }
}

async function collect(source: AsyncIterable<Buffer>, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    refuseLarge(size, limit);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The content of a file, a pipe or standard input ("-"). Messages leave the name to the caller. */
export async function readBytes(path: string, limit: number): Promise<Buffer> {
  let file: FileHandle | undefined;
  try {
    if (isStandardInput(path)) return await collect(process.stdin, limit);
    // A blocking open would wait for ever on a named pipe that nobody writes to.
    file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = await file.stat();
    if (stats.isDirectory()) throw new InputError(REASONS.EISDIR);
    if (!stats.isFile() && !stats.isFIFO()) throw new InputError("it is a device, not a file");
    refuseLarge(stats.size, limit);
    // In one piece a large file takes half the memory.
    if (stats.isFile() && stats.size > 0) return await file.readFile();
    return await collect(chunksOf(file, stats.isFIFO()), limit);
  } catch (error) {
    throw new InputError(REASONS[String(codeOf(error))] ?? messageOf(error));
  } finally {
    await file?.close();
  }
}
