// Says where in the input a note or an error arose.
import { InputError } from "./errors.js";
import { Faults, prefixed } from "./faults.js";

/** Hears what was skipped or assumed while reading a file. */
export type Note = (message: string) => void;

/** `error`, with `context` before its message if it is an InputError. */
export function inContext(context: string, error: unknown): unknown {
  if (error instanceof Faults) return new Faults(error.faults.map((fault) => prefixed(context, fault)));
  return error instanceof InputError && context ? new InputError(`${context}: ${error.message}`) : error;
}

/** Runs `action`, and starts the message of any InputError with `context`. */
export function within<Result>(context: () => string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw inContext(context(), error);
  }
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
