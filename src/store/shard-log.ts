import { createHash } from "node:crypto";
import { closeSync, existsSync, fdatasyncSync, fstatSync, openSync, readSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sumOf } from "../base/sums.js";
import { decode, type Remark, type ShardResult } from "../results/shard.js";
import { Flusher } from "./flusher.js";
import { storageFault } from "./storage-fault.js";

export const LOG_FILE = "shards.log";

// A record: marker (4 bytes), checksum (8), length of the payload (4), point (4), msgpack payload. Integers are
// little-endian. The checksum is the start of the SHA-256 of all that follows it.
const MARKER = Buffer.from([0xc1, 0x4f, 0x51, 0x31]);
const [CHECKSUM, LENGTH, POINT, HEADER] = [4, 12, 16, 20];

const checksumOf = (record: Buffer): Buffer =>
  createHash("sha256")
    .update(record.subarray(LENGTH))
    .digest()
    .subarray(0, LENGTH - CHECKSUM);

/** The finished shards of a run. It is only ever appended to: a torn or damaged record is passed over, not cut off. */
export class ShardLog {
  private readonly file: number | undefined;
  /** For each point, the offset and size of its records as the log was found. */
  private readonly index = new Map<number, [offset: number, size: number][]>();
  private readonly flusher: Flusher | undefined;

  constructor(
    private readonly folder: string,
    writable: boolean,
  ) {
    const path = join(folder, LOG_FILE);
    if (!writable && !existsSync(path)) return;
    this.file = openSync(path, writable ? "a+" : "r");
    if (writable) this.flusher = new Flusher(path);
    this.scan(fstatSync(this.file).size);
  }

  private bytesAt(offset: number, size: number): Buffer {
    const bytes = Buffer.allocUnsafe(size);
    return bytes.subarray(0, readSync(this.file as number, bytes, 0, size, offset));
  }

  private scan(end: number): void {
    for (let offset = 0; offset < end; ) {
      const header = this.bytesAt(offset, HEADER);
      const size =
        header.length === HEADER && header.subarray(0, CHECKSUM).equals(MARKER)
          ? HEADER + header.readUInt32LE(LENGTH)
          : Infinity;
      if (
        size <= Math.min(end - offset, 2 ** 30) &&
        checksumOf(this.bytesAt(offset, size)).equals(header.subarray(CHECKSUM, LENGTH))
      ) {
        const point = header.readUInt32LE(POINT);
        if (!this.index.has(point)) this.index.set(point, []);
        this.index.get(point)?.push([offset, size]);
        offset += size;
      } else {
        offset = this.nextMarker(offset + 1, end);
      }
    }
  }

  private nextMarker(from: number, end: number): number {
    const stride = 1 << 16;
    for (let offset = from; offset < end; offset += stride) {
      const found = this.bytesAt(offset, stride + MARKER.length).indexOf(MARKER);
      if (found >= 0) return offset + found;
    }
    return end;
  }

  /** The points that had records when the log was found. */
  get points(): number[] {
    return [...this.index.keys()];
  }

  *read<Entry extends ShardResult | Remark = ShardResult>(point: number): Generator<Entry> {
    for (const [offset, size] of this.index.get(point) ?? [])
      yield decode<Entry>(this.bytesAt(offset + HEADER, size - HEADER));
  }

  append(shards: { point: number; bytes: Uint8Array }[]): void {
    const records = Buffer.allocUnsafe(sumOf(shards.map(({ bytes }) => HEADER + bytes.length)));
    let offset = 0;
    for (const { point, bytes } of shards) {
      const record = records.subarray(offset, offset + HEADER + bytes.length);
      record.set(MARKER);
      record.writeUInt32LE(bytes.length, LENGTH);
      record.writeUInt32LE(point, POINT);
      record.set(bytes, HEADER);
      record.set(checksumOf(record), CHECKSUM);
      offset += record.length;
    }
    try {
      writeFileSync(this.file as number, records);
      this.flusher?.noteWrite();
    } catch (error) {
      throw storageFault(this.folder, error);
    }
  }

  close(): void {
    const { file, flusher } = this;
    if (file === undefined) return;
    try {
      flusher?.close();
      if (flusher) fdatasyncSync(file);
    } catch (error) {
      throw storageFault(this.folder, error);
    } finally {
      closeSync(file);
    }
  }
}
