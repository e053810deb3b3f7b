import { isMapping } from "../base/check.js";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { numeral } from "../base/numbers.js";
import { counted, show } from "../base/words.js";

/** Whether the value at a dotted path is text even if it looks like a number. */
export const isTextPath = (path: string): boolean =>
  /(^|\.)((name|file|sheet|column|(date|count|service)Column|weekdays|dates|durations|baseline)$|(where|exclude)\.)/.test(
    path,
  );

const isCollection = (value: unknown): boolean => typeof value === "object" && value !== null;

const nameOf = (path: string): string => path.replace(/^\./, "").slice(0, 100) || "the model";

function scalar(value: unknown, isText: boolean): unknown {
  if (value === null || value === undefined) return value;
  if (isText) return String(value);
  return typeof value === "string" ? (numeral(value) ?? value) : value;
}

function tidyList(list: unknown[], path: string, depth: number): unknown[] {
  const isText = list.length > 0 && isTextPath(path);
  if (isText && list.some(isCollection))
    throw new InputError(
      `${nameOf(path)} is ${show(list.slice(0, 20))}; it can hold no further lists or mappings`,
    );
  const tidied = list.slice();
  for (let i = 0; i < list.length; i++)
    tidied[i] = isCollection(list[i]) ? tidy(list[i], path, depth + 1) : scalar(list[i], isText);
  return tidied;
}

function tidyMapping(mapping: Record<string, unknown>, path: string, depth: number): Record<string, unknown> {
  const keys = Object.keys(mapping);
  if (keys.length > LIMITS.mappingKeys)
    throw new InputError(`${nameOf(path)} has more than ${counted(LIMITS.mappingKeys, "key")}`);
  // A spread copies a key named __proto__ as an own one, which is then safe to assign.
  const tidied = { ...mapping };
  for (const key of keys) {
    if (mapping[key] === undefined) delete tidied[key];
    else tidied[key] = tidy(mapping[key], `${path}.${key}`, depth + 1);
  }
  return tidied;
}

/** A copy of a model, or of the value at `path` in one, with quoted numbers as numbers and numeric names as text. */
export function tidy(value: unknown, path = "", depth = 0): unknown {
  if (depth > LIMITS.nesting)
    throw new InputError(`values are nested more than ${LIMITS.nesting} levels deep`);
  if (Array.isArray(value)) return tidyList(value, path, depth);
  if (ArrayBuffer.isView(value)) return tidyList(Array.from(value as Float64Array), path, depth);
  return isMapping(value) ? tidyMapping(value, path, depth) : scalar(value, isTextPath(path));
}
