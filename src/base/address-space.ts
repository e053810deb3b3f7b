import { readFileSync } from "node:fs";
import { RunError } from "./errors.js";

// Batch schedulers cap a process's address space (ulimit -v). That counts what is reserved, used or not, and V8
// reserves much: 10 GiB around each WebAssembly memory, or without that guard all that the memory may grow to.

const MIB = 2 ** 20;
const GIB = 2 ** 30;

/** The flag of Node, from 20.15, that does without the guards. */
export const UNGUARDED = "--disable-wasm-trap-handler";
const GUARDED_BYTES = 10 * GIB;
/** The generator's, and an engine for each pilot run. */
const MEMORIES_PER_THREAD = 9;
/** Threads are given up before a memory gets less. It holds most of a million customers. */
const LEAST_MEMORY_BYTES = 128 * MIB;
/** What a thread reserves for its compiled JavaScript; far more by default. */
export const CAPPED_CODE_MIB = 64;
/** That, its stack and its heaps. */
const THREAD_BYTES = 384 * MIB;
/** For the main thread to merge and report in. V8 aborts the process if it finds no room. */
const SPARE_BYTES = 768 * MIB;

function procNumber(file: string, pattern: RegExp): number {
  try {
    return Number(readFileSync(`/proc/self/${file}`, "latin1").match(pattern)?.[1]);
  } catch {
    return NaN;
  }
}

/** In bytes; Infinity if there is none, or the system does not say. */
export const addressCap = (): number => procNumber("limits", /^Max address space +(\d+)/m) || Infinity;

const room = (): number => addressCap() - 1024 * procNumber("status", /^VmSize:\s*(\d+)/m) - SPARE_BYTES;

const threadBytes = (memoryBytes: number): number => THREAD_BYTES + MEMORIES_PER_THREAD * memoryBytes;

export const isGuarded = (): boolean =>
  ![...process.execArgv, process.env.NODE_OPTIONS ?? ""].some((flags) => flags.includes(UNGUARDED));

export const fitsGuarded = (threads: number): boolean => room() >= threads * threadBytes(GUARDED_BYTES);

/** How the address space is shared out. */
export interface Allotment {
  threads: number;
  /** What each WebAssembly memory may grow to. Undefined if a bound would save nothing. */
  memoryBytes?: number;
}

/** As many of the wanted threads as fit under the cap. One is tried as long as it can start at all. */
export function allot(wanted: number): Allotment {
  if (addressCap() === Infinity) return { threads: wanted };
  const [free, guarded] = [room(), isGuarded()];
  if (free < THREAD_BYTES) return { threads: 0 };
  const each = threadBytes(guarded ? GUARDED_BYTES : LEAST_MEMORY_BYTES);
  const threads = Math.min(wanted, Math.max(1, Math.floor(free / each)));
  if (guarded) return { threads };
  return { threads, memoryBytes: (free / threads - THREAD_BYTES) / MEMORIES_PER_THREAD };
}

/** `memoryBytes` for a thread that no pool has started. It leaves half of the room for one. */
export function ownMemoryBytes(): number | undefined {
  if (addressCap() === Infinity || isGuarded()) return undefined;
  return Math.max(0, room()) / 2 / MEMORIES_PER_THREAD;
}

export const capInWords = (): string =>
  `the address space is capped at ${Number((addressCap() / GIB).toFixed(1))} GiB (ulimit -v)`;

export function capTooLow(guarded: boolean): RunError {
  const remedy = guarded
    ? `Start Node 20.15 or later with ${UNGUARDED}, which reserves far less, or raise the cap`
    : "Raise the cap to 4 GiB or more";
  return new RunError(`${capInWords()}, which leaves no room for the engine. ${remedy}`);
}
