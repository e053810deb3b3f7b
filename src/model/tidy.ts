import { isMapping } from "./check.js";
import { InputError } from "./errors.js";
import { LIMITS } from "./limits.js";
import { numeral } from "./numbers.js";

const TEXT_KEYS = new Set(["name", "file", "column", "baseline"]);

/** A copy of a model, or of the value at `path` in one, with quoted numbers as numbers and numeric names as text. */
export function tidy(value: unknown, path = "", depth = 0): unknown {
  if (depth > LIMITS.nesting)
    throw new InputError(`values are nested more than ${LIMITS.nesting} levels deep`);
  const key = path.slice(path.lastIndexOf(".") + 1);
  if (TEXT_KEYS.has(key) && typeof value !== "object") return value === undefined ? value : String(value);
  if (typeof value === "string") return numeral(value) ?? value;
  if (Array.isArray(value)) return value.map((item) => tidy(item, key, depth + 1));
  if (!isMapping(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, tidy(item, name, depth + 1)]));
}
