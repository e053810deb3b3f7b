/** A model, table or option that cannot be used. The command exits with 2. */
export class InputError extends Error {
  override name = "InputError";
}

/** A run that began and could not finish. The command exits with 1. */
export class RunError extends Error {
  override name = "RunError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as ENOENT. */
export function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

/** A user's value as a message quotes it: strings in quotes, anything long cut short. */
export function show(value: unknown): string {
  const text = typeof value === "object" || typeof value === "string" ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** Hears what was skipped or assumed while reading a file. */
export type Note = (message: string) => void;

/** 1234567 as "1,234,567". Intl would do it, but takes a while to start. */
export function grouped(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 row", "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** `error`, with `context` before its message if it is an InputError. */
export function inContext(context: string, error: unknown): unknown {
  return error instanceof InputError && context ? new InputError(`${context}: ${error.message}`) : error;
}

/** Runs `action`, and starts its notes and the message of any InputError with `context`. */
export async function about<Result>(
  context: string,
  onNote: Note | undefined,
  action: (note: Note) => Promise<Result>,
): Promise<Result> {
  try {
    return await action((message) => onNote?.(context ? `${context}: ${message}` : message));
  } catch (error) {
    throw inContext(context, error);
  }
}

/** For parsers that build an Error for each of a file's million faults: most of its cost is the stack trace. */
export function withoutStacks<Result>(action: () => Result): Result {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 0;
  try {
    return action();
  } finally {
    Error.stackTraceLimit = limit;
  }
}
