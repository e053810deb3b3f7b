import { InputError } from "./errors.js";
import { LIMITS } from "./limits.js";

export type Path = readonly PropertyKey[];

/** One thing that is wrong with an input, and the key that it is about. */
export interface Fault {
  path: Path;
  /** Another key, if it takes the two to make the fault. */
  partner?: Path;
  message: string;
  /** In the file, from 1. The message then names it. */
  line?: number;
}

/** As in orbit.retrial.values[2]. */
export const dotted = (path: Path): string =>
  path
    .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
    .join("")
    .replace(/^\./, "");

/** The keys of a dotted path, in which an item of a list is `.2` or `[2]`. */
export const pathOf = (text: string): string[] =>
  (text.includes("[") ? text.replace(/\[(\d+)\]/g, ".$1") : text).split(".");

/** Whether two paths are the same, or one leads into the other. */
export const overlap = (a: Path, b: Path): boolean =>
  a.every((key, i) => i >= b.length || String(key) === String(b[i]));

export const prefixed = (context: string, fault: Fault): Fault =>
  context ? { ...fault, message: `${context}: ${fault.message}` } : fault;

function linesOf(faults: Fault[]): string[] {
  const lines = faults.slice(0, LIMITS.faults).map(({ message }) => message);
  return faults.length > lines.length
    ? [...lines, `there are more errors than these ${lines.length}`]
    : lines;
}

/** All that is wrong with an input. Its message has a line for each fault. */
export class Faults extends InputError {
  readonly faults: Fault[];
  readonly lines: string[];

  constructor(faults: Fault[]) {
    const lines = linesOf(faults);
    super(lines.join("\n"));
    this.faults = faults.slice(0, LIMITS.faults + 1);
    this.lines = lines;
  }
}

export function refuseAny(faults: Fault[]): void {
  if (faults.length > 0) throw new Faults(faults);
}

/** The faults behind an InputError, placed at `path` unless they have their own. Any other error is thrown on. */
export function faultsIn(error: unknown, path: Path = []): Fault[] {
  if (error instanceof Faults) return error.faults;
  if (error instanceof InputError) return [{ path, message: error.message }];
  throw error;
}

/** The first of the faults at each path. */
export function onePerKey(faults: Fault[]): Fault[] {
  const paths = faults.map(({ path }) => path.map(String).join("."));
  return faults.filter((_, i) => paths.indexOf(paths[i]) === i);
}
