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
