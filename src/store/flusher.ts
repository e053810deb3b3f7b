import { close, closeSync, fdatasync, openSync } from "node:fs";

const FLUSH_MS = 2000;

/**
 * Flushes a growing file to the disk now and then. A killed process loses nothing that it wrote; this bounds what a
 * power cut can take. It works in the background, since no worker gets a new job while this thread waits for a disk.
 */
export class Flusher {
  /** A handle of its own: the writer need not wait for it, and the writer's last flush still hears of any fault. */
  private readonly file: number;
  private flushedAt = performance.now();
  private isFlushing = false;
  private isClosed = false;
  private failure: Error | null = null;

  constructor(path: string) {
    this.file = openSync(path, "r+");
  }

  /** Starts a flush if one is due. Throws what an earlier one met. */
  noteWrite(): void {
    if (this.failure) throw this.failure;
    if (this.isFlushing || performance.now() - this.flushedAt < FLUSH_MS) return;
    this.isFlushing = true;
    fdatasync(this.file, (failure) => {
      this.isFlushing = false;
      this.failure = failure;
      this.flushedAt = performance.now();
      if (this.isClosed) close(this.file, () => {});
    });
  }

  /** Throws what a finished flush met. */
  close(): void {
    this.isClosed = true;
    if (!this.isFlushing) closeSync(this.file);
    if (this.failure) throw this.failure;
  }
}
