import { Piscina } from "piscina";
import { addressCap, CAPPED_CODE_MIB } from "../base/address-space.js";
import type { Share, Solved } from "./solving/solve-share.js";
import type { Task } from "./worker.js";

const NO_REQUIRE_ESM = "--no-experimental-require-module";
/**
 * None of the host program's flags, since some, such as --input-type, keep a worker from loading its file. And
 * Piscina must import that file: Node 20.20 aborts the process if a thread is stopped while it requires a module.
 */
const THREAD_FLAGS = process.allowedNodeEnvironmentFlags.has(NO_REQUIRE_ESM) ? [NO_REQUIRE_ESM] : [];

/**
 * One worker thread. Each has a Piscina to itself: a shared one replaces threads unseen, and leaves its tasks
 * waiting for ever when they fail to start.
 */
export class Thread {
  /** Resolves once the thread has shown that it can compute. */
  readonly ready: Promise<unknown>;
  private readonly piscina: Piscina;

  constructor(filename: string, memoryBytes: number | undefined, onEnd: () => void) {
    this.piscina = new Piscina({
      filename,
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: Infinity,
      recordTiming: false,
      execArgv: THREAD_FLAGS,
      resourceLimits: addressCap() < Infinity ? { codeRangeSizeMb: CAPPED_CODE_MIB } : undefined,
    });
    this.piscina.on("workerDestroy", onEnd);
    this.ready = new Promise((resolve, reject) => {
      this.piscina.on("error", reject);
      // An error, which says more, follows this event at once if there is one.
      this.piscina.on("workerDestroy", () => setImmediate(reject, new Error("it ended while loading")));
      this.piscina.run(memoryBytes, { name: "start" }).then(resolve, reject);
    });
  }

  async run(task: Task, signal?: AbortSignal): Promise<Uint8Array> {
    const report: Uint8Array<ArrayBuffer> = await this.piscina.run(task, { signal });
    // Piscina holds on to an answer until the next full garbage collection, so the bytes move out of it.
    return structuredClone(report, { transfer: [report.buffer] });
  }

  solve(share: Share): Promise<Solved> {
    return this.piscina.run(share, { name: "solveShare" });
  }

  /** Stops it, and fails what it was doing. */
  end(): Promise<void> {
    return this.piscina.destroy();
  }
}
