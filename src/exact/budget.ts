/** A calculation that would pass a limit. `keys` are the model's keys that make it so large. */
export class TooLarge extends Error {
  constructor(
    readonly limit: string,
    readonly keys: string[] = [],
  ) {
    super(limit);
  }
}

/** Work left, in multiply-adds, which are roughly nanoseconds. Counted and not timed, so that results repeat. */
export class Budget {
  constructor(private left: number) {}

  /** Throws unless this much is left. */
  require(work: number): void {
    if (!(work <= this.left)) throw new TooLarge("too much work");
  }

  spend(work: number): void {
    this.require(work);
    this.left -= work;
  }

  /** Lowers what is left to at most `work`. */
  cap(work: number): void {
    this.left = Math.min(this.left, work);
  }
}

/** The result of `action`, or undefined if it is too large. */
export function ifAffordable<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}
