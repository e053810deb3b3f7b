import * as z from "zod";
import { InputError } from "./errors.js";
import { nearest } from "./nearest.js";
import { valueAt } from "./value-at.js";
import { show } from "./words.js";

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];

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
  const otherFamily = shape.dist && !shape.dist.safeParse(valueAt(value, ["dist"])).success;
  return otherFamily ? [] : Object.keys(shape).filter((key) => key !== "$schema");
}

/** A union reports on every branch; only the branch of the value's own type says anything useful. */
function leaves(issue: Issue): Issue[] {
  if (issue.code !== "invalid_union") return [issue];
  const wrongType = (inner: Issue): boolean =>
    inner.path.length === 0 && (inner.code === "invalid_type" || inner.code === "invalid_value");
  const branch = issue.errors.find((issues) => !issues.some(wrongType));
  return branch?.flatMap((inner) => leaves({ ...inner, path: [...issue.path, ...inner.path] })) ?? [issue];
}

function describe(issue: Issue, schema: z.ZodType, root: unknown, label: (path: string) => string): string {
  const name = (path: Path): string =>
    label(
      path
        .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
        .join("")
        .slice(1),
    );
  const value = valueAt(root, issue.path);
  if (issue.code === "unrecognized_keys") {
    const allowed = keysAt(schema, root, issue.path);
    const [key] = issue.keys;
    return `unknown key ${show(name([...issue.path, key]))} (set to ${show(valueAt(value, [key]))}); did you mean "${nearest(key, allowed)}"? Allowed here: ${allowed.join(", ")}`;
  }
  const subject = `${name(issue.path) || "the model"} is ${value === undefined ? "missing" : value === null ? "empty" : show(value)}`;
  if (issue.code === "custom") return `${subject}: ${issue.message}`;
  if (issue.code === "invalid_union" && "options" in issue && issue.options) {
    const names = issue.options.map(String);
    const hint = typeof value === "string" ? ` Did you mean "${nearest(value, names)}"?` : "";
    return `${subject}; it must be one of ${names.join(", ")}.${hint}`;
  }
  const comma =
    typeof value === "string" && /^\s*\d+,\d+\s*$/.test(value) ? " (write decimals with a point)" : "";
  return `${subject}; it must be ${issue.message}${comma}`;
}

/** Parses `value`, or throws one message that names the key, the value and what is allowed. */
export function check<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  label = (path: string): string => path,
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issues = result.error.issues.flatMap(leaves);
  // A misspelt key also makes the right one missing; the misspelling is the cause.
  const cause = issues.find((issue) => issue.code === "unrecognized_keys") ?? issues[0];
  throw new InputError(describe(cause, schema, value, label));
}
