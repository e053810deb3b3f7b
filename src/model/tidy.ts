import { isMapping } from "../base/check.js";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { numeral } from "../base/numbers.js";
import { counted } from "../base/words.js";

/** Whether the value at a dotted path is text even if it looks like a number. */
export const isTextPath = (path: string): boolean =>
  /(^|\.)((name|file|sheet|column|dateColumn|durations|baseline)$|(where|exclude)\.)/.test(path);

const isCollection = (value: unknown): boolean => typeof value === "object" && value !== null;

function scalar(value: unknown, isText: boolean): unknown {
  if (value === null || value === undefined) return value;
  if (isText) return String(value);
  return typeof value === "string" ? (numeral(value) ?? value) : value;
}

/** A copy of a model, or of the value at `path` in one, with quoted numbers as numbers and numeric names as text. */
export function tidy(value: unknown, path = "", depth = 0): unknown {
  if (depth > LIMITS.nesting)
    throw new InputError(`values are nested more than ${LIMITS.nesting} levels deep`);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const isText = isTextPath(path);
    const list = Array.isArray(value) ? value : Array.from(value as Float64Array);
    return list.map((item) => (isCollection(item) ? tidy(item, path, depth + 1) : scalar(item, isText)));
  }
  if (isMapping(value)) {
    if (Object.keys(value).length > LIMITS.mappingKeys)
      throw new InputError(
        `${path.slice(1, 100) || "the model"} has more than ${counted(LIMITS.mappingKeys, "key")}`,
      );
    const given = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.fromEntries(given.map(([name, item]) => [name, tidy(item, `${path}.${name}`, depth + 1)]));
  }
  return scalar(value, isTextPath(path));
}
