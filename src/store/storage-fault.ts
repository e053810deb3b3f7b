import { codeOf, InputError, messageOf, RunError } from "../base/errors.js";

const UNUSABLE = new Set<unknown>([
  "EEXIST",
  "ENOTDIR",
  "EISDIR",
  "EACCES",
  "EPERM",
  "EROFS",
  "ENOENT",
  "ENAMETOOLONG",
]);

/** A file system error as the user should see it. Other errors pass through. */
export function storageFault(folder: string, error: unknown): unknown {
  const code = codeOf(error);
  if (code === undefined) return error;
  if (UNUSABLE.has(code))
    return new InputError(`${folder} cannot be used as a folder for results: ${messageOf(error)}`);
  const cause = code === "ENOSPC" ? "the disk is full" : messageOf(error);
  return new RunError(
    `cannot write to ${folder}: ${cause}. What is stored is safe, and the same command resumes from it`,
  );
}
