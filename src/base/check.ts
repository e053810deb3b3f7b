import * as z from "zod";
import { misfit } from "./dimension.js";
import { dotted, type Fault, Faults, onePerKey, type Path } from "./faults.js";
import { formAt, formOf } from "./form.js";
import { LIMITS } from "./limits.js";
import { suggestion } from "./nearest.js";
import { valueAt } from "./value-at.js";
import { show } from "./words.js";

type Issue = z.core.$ZodIssue;

/** How to word the faults of a value. */
export interface Wording {
  /** A dotted path as the user knows it. */
  label?(path: string): string;
  /** The value before its units were read. */
  written?: unknown;
  /** What to write in place of an unknown key, where its likeness to an allowed one is no guide. */
  adviseKey?(path: Path, allowed: string[]): string | undefined;
  /** The same for a value that is refused. */
  adviseValue?(path: Path, value: unknown): string | undefined;
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The keys that `schema` allows in the mapping at `path`. */
function keysAt(schema: z.core.$ZodType, value: unknown, path: Path): string[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault)
    return keysAt(schema.unwrap(), value, path);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(option, value, path));
  if (!(schema instanceof z.ZodObject)) return [];
  const { shape } = schema;
  if (path.length > 0) return keysAt(shape[String(path[0])], valueAt(value, [path[0]]), path.slice(1));
  const isOther = (key: string): boolean =>
    shape[key] && !shape[key].safeParse(valueAt(value, [key])).success;
  return isOther("dist") || isOther("kind") ? [] : Object.keys(shape).filter((key) => key !== "$schema");
}

/** How many of a mapping's keys a branch of a union does not know. One that lacks its `dist` counts as knowing few. */
function strangeKeys(issues: Issue[]): number {
  return issues.reduce((count, issue) => {
    if (issue.code === "unrecognized_keys" && issue.path.length === 0) return count + issue.keys.length;
    if (issue.code !== "invalid_union") return count;
    const lacksDist = issue.path.length === 1 && issue.path[0] === "dist";
    return (
      count + (lacksDist ? 2.5 : issue.path.length === 0 ? strangeKeys(branchOf(issue.errors) ?? []) : 0)
    );
  }, 0);
}

/** A union reports on every branch; only the branch of the value's own type and keys says anything useful. */
function branchOf(branches: Issue[][]): Issue[] | undefined {
  const wrongType = (inner: Issue): boolean =>
    inner.path.length === 0 &&
    (inner.code === "invalid_type" ||
      inner.code === "invalid_value" ||
      (inner.code === "invalid_union" && !branchOf(inner.errors)));
  return branches
    .filter((issues) => !issues.some(wrongType))
    .sort((a, b) => strangeKeys(a) - strangeKeys(b))[0];
}

function leaves(issue: Issue): Issue[] {
  if (issue.code !== "invalid_union") return [issue];
  const branch = branchOf(issue.errors)?.slice(0, LIMITS.faults + 1);
  return branch?.flatMap((inner) => leaves({ ...inner, path: [...issue.path, ...inner.path] })) ?? [issue];
}

function unknownKey(path: Path, allowed: string[], root: unknown, wording: Wording): Fault {
  const { label = String, written } = wording;
  const near = suggestion(String(path.at(-1)), allowed);
  const advice = wording.adviseKey?.(path, allowed) ?? (near && `did you mean "${near}"?`);
  const subject = `unknown key ${show(label(dotted(path)))} (set to ${show(valueAt(written, path) ?? valueAt(root, path))})`;
  return { path, message: `${subject}; ${advice ?? `allowed here: ${allowed.join(", ")}`}` };
}

function quoted(value: unknown, written: unknown): string {
  if (value === undefined || value === null) return value === null ? "empty" : "missing";
  return typeof written === "string" && written !== value
    ? `${show(written)}, or ${show(value)}`
    : show(value);
}

function wrongValue(issue: Issue, schema: z.ZodType, root: unknown, wording: Wording): string {
  const { label = String, written } = wording;
  const value = valueAt(root, issue.path);
  const subject = `${label(dotted(issue.path)) || "the model"} is ${quoted(value, valueAt(written, issue.path))}`;
  if (issue.code === "custom") return `${subject}: ${issue.message}`;
  const dimension = typeof value === "string" && formAt(formOf(schema), issue.path)?.dimension;
  const advice = wording.adviseValue?.(issue.path, value) ?? (dimension && misfit(value, dimension));
  if (advice) return `${subject}; ${advice}`;
  const options =
    issue.code === "invalid_union" &&
    "options" in issue &&
    issue.options?.flatMap((name) => name?.toString() ?? []);
  const names = options || (issue.code === "invalid_value" ? issue.values.map(String) : []);
  const near = typeof value === "string" && suggestion(value, names);
  const comma = typeof value === "string" && /^\s*\d+,\d+\s*$/.test(value);
  const allowed = options ? `one of ${names.join(", ")}` : issue.message;
  return `${subject}; it must be ${allowed}${near ? `. Did you mean "${near}"?` : comma ? " (write decimals with a point)" : ""}`;
}

/** A fault for each issue of a failed parse. Each names the key, the value and what is allowed. */
export function faultsOf(error: z.ZodError, schema: z.ZodType, root: unknown, wording: Wording): Fault[] {
  const issues = error.issues.slice(0, LIMITS.faults + 1).flatMap(leaves);
  const unknown = issues.flatMap((issue) => {
    if (issue.code !== "unrecognized_keys") return [];
    const allowed = keysAt(schema, root, issue.path);
    return issue.keys
      .slice(0, LIMITS.faults + 1)
      .map((key) => unknownKey([...issue.path, key], allowed, root, wording));
  });
  // A misspelt key also makes the right one missing, or its mapping incomplete; the misspelling is the cause.
  const explained = ({ code, path }: Issue): boolean =>
    unknown.some((fault) => {
      const parent = dotted(fault.path.slice(0, -1));
      if (code === "custom") return parent === dotted(path);
      const named = fault.message.includes(`did you mean "${String(path.at(-1))}"`);
      return named && parent === dotted(path.slice(0, -1)) && valueAt(root, path) === undefined;
    });
  const wrong = issues
    .filter((issue) => issue.code !== "unrecognized_keys" && !explained(issue))
    .map((issue) => ({ path: issue.path, message: wrongValue(issue, schema, root, wording) }));
  return onePerKey([...unknown, ...wrong]);
}

/** Parses `value`, or throws all of its faults. */
export function check<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  label?: Wording["label"],
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new Faults(faultsOf(result.error, schema, value, { label }));
}
