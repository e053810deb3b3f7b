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
