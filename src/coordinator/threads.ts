import { allot, capInWords, capTooLow, isGuarded } from "../base/address-space.js";
import type { Note } from "../base/context.js";
import { messageOf, RunError } from "../base/errors.js";
import { counted } from "../base/words.js";
import { Thread } from "./thread.js";

interface Borrower {
  resolve(thread: Thread): void;
  reject(error: RunError): void;
}

/** Lends out threads that are known to work, and starts them as they are needed. */
export class Threads {
  /** How many there may be. It falls when one cannot start. */
  size: number;
  /** Why there will be no more, once that is so. */
  failure: RunError | undefined;
  private readonly memoryBytes: number | undefined;
  private readonly all = new Set<Thread>();
  private readonly idle = new Set<Thread>();
  private readonly borrowers: Borrower[] = [];
  private readonly starting = new Set<Promise<void>>();
  /** Why a thread did not start, until the user has been told. */
  private untold: string | undefined;

  constructor(
    wanted: number,
    private readonly filename: string,
    private readonly note: Note,
  ) {
    const { threads, memoryBytes } = allot(wanted);
    this.size = threads;
    this.memoryBytes = memoryBytes;
    if (threads === 0) this.failure = capTooLow(isGuarded());
    else if (threads < wanted)
      note(`${capInWords()}, which has room for ${counted(threads, "worker thread")}, not ${wanted}`);
  }

  /** Starts threads until there are this many, and resolves when each works or has failed. */
  async start(count: number): Promise<void> {
    while (!this.failure && this.all.size < Math.min(count, this.size)) this.startOne();
    await Promise.all(this.starting);
  }

  private startOne(): void {
    const thread: Thread = new Thread(this.filename, this.memoryBytes, () => {
      if (this.idle.delete(thread)) this.all.delete(thread);
    });
    this.all.add(thread);
    const started: Promise<void> = thread.ready
      .finally(() => this.starting.delete(started))
      .then(
        () => this.giveBack(thread),
        (error) => this.makeDoWithout(thread, error),
      )
      .then(() => this.tell());
    this.starting.add(started);
  }

  private makeDoWithout(thread: Thread, error: unknown): void {
    this.all.delete(thread);
    void thread.end();
    this.size = this.all.size;
    if (this.size === 0) this.fail(new RunError(`no worker thread can start: ${messageOf(error)}`));
    this.untold = messageOf(error);
  }

  /** Once the starts have settled, so that it is known how many threads are left. */
  private tell(): void {
    if (this.untold === undefined || this.failure || this.starting.size > 0) return;
    this.note(`going on with ${counted(this.size, "worker thread")}, as no more can start: ${this.untold}`);
    this.untold = undefined;
  }

  private fail(failure: RunError): void {
    this.failure ??= failure;
    for (const { reject } of this.borrowers.splice(0)) reject(this.failure);
  }

  private startForBorrowers(): void {
    void this.start(this.all.size + this.borrowers.length - this.starting.size);
  }

  async borrow(): Promise<Thread> {
    if (this.failure) throw this.failure;
    const [thread] = this.idle;
    if (this.idle.delete(thread)) return thread;
    return new Promise((resolve, reject) => {
      this.borrowers.push({ resolve, reject });
      this.startForBorrowers();
    });
  }

  giveBack(thread: Thread): void {
    const borrower = this.borrowers.shift();
    if (borrower) borrower.resolve(thread);
    else this.idle.add(thread);
  }

  /** Takes back a thread that is not to be used again. Its successor starts once its memory is free. */
  async discard(thread: Thread): Promise<void> {
    await thread.end();
    this.all.delete(thread);
    this.startForBorrowers();
  }

  async close(): Promise<void> {
    this.fail(new RunError("the pool is closed"));
    await Promise.all([...this.all].map((thread) => thread.end()));
  }
}
