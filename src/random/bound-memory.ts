export const PAGE_BYTES = 1 << 16;
const MOST_PAGES = 1 << 16;
const PREAMBLE_BYTES = 8;
const MEMORY_SECTION = 5;

/** An unsigned LEB128 number, and where it ends. */
function readNumber(bytes: Uint8Array, at: number): [value: number, end: number] {
  let value = 0;
  for (let weight = 1; ; weight *= 128) {
    const byte = bytes[at++];
    value += (byte & 127) * weight;
    if (!(byte & 128)) return [value, at];
  }
}

const numberBytes = (value: number): number[] =>
  value < 128 ? [value] : [(value & 127) | 128, ...numberBytes(value >>> 7)];

/**
 * A module's binary, with a maximum declared for its one memory: `pages`, or the initial size if that is more.
 * The section is a count, a flag for "has a maximum", the initial size, and that maximum.
 */
export function boundMemory(binary: Uint8Array, pages: number): Uint8Array<ArrayBuffer> {
  for (let at = PREAMBLE_BYTES; at < binary.length; ) {
    const [size, content] = readNumber(binary, at + 1);
    if (binary[at] === MEMORY_SECTION) {
      const [initial] = readNumber(binary, content + 2);
      const maximum = Math.min(Math.max(initial, Math.floor(pages)), MOST_PAGES);
      const limits = [1, 1, ...numberBytes(initial), ...numberBytes(maximum)];
      const section = Uint8Array.of(MEMORY_SECTION, limits.length, ...limits);
      return Buffer.concat([binary.subarray(0, at), section, binary.subarray(content + size)]);
    }
    at = content + size;
  }
  throw new Error("the WebAssembly module declares no memory");
}
