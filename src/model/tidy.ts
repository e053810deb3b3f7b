import { isMapping } from "../base/check.js";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { numeral } from "../base/numbers.js";

/** Whether the value at a dotted path is text even if it looks like a number. */
export const isTextPath = (path: string): boolean =>
  /(^|\.)((name|file|column|dateColumn|durations|baseline)$|(where|exclude)\.)/.test(path);

/** A copy of a model, or of the value at `path` in one, with quoted numbers as numbers and numeric names as text. */
export function tidy(value: unknown, path = "", depth = 0): unknown {
  if (depth > LIMITS.nesting)
    throw new InputError(`values are nested more than ${LIMITS.nesting} levels deep`);
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return Array.from(value as unknown[], (item) => tidy(item, path, depth + 1));
  if (isMapping(value)) {
    const given = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.fromEntries(given.map(([name, item]) => [name, tidy(item, `${path}.${name}`, depth + 1)]));
  }
  if (value === null || value === undefined) return value;
  if (isTextPath(path)) return String(value);
  return typeof value === "string" ? (numeral(value) ?? value) : value;
}
