import { isMapping } from "../base/check.js";
import { InputError } from "../base/errors.js";
import { pathOf } from "../base/faults.js";
import { LIMITS } from "../base/limits.js";
import { valueAt } from "../base/value-at.js";
import { show } from "../base/words.js";
import { familyNamed } from "../laws/distribution.js";
import { isLongTimeout } from "./clients.js";
import { balanced, diagonalOf } from "./diagonal.js";
import { expanded, intervalAt, longPath, SHORT_RATE } from "./short-form.js";

/** The keys that cannot stay once `key` is set: the other spelling, or what a new family does not take. */
function displaced(mapping: Record<string, unknown>, key: string, value: unknown): string[] {
  const taken = key === "dist" && familyNamed(value)?.schema.shape;
  if (taken) return Object.keys(mapping).filter((name) => !Object.hasOwn(taken, name));
  if (key === "values" && mapping.dist === "empirical")
    return Object.keys(mapping).filter((name) => name !== "dist");
  // Spellings that differ in one key are twins: a new mean replaces an exponential's rate, and a new cv an sd.
  const spellings = familyNamed(mapping.dist)?.spellings ?? [];
  const own = spellings.find((keys) => keys.at(-1) === key);
  const twins = spellings.filter(
    (keys) => keys.length === own?.length && (keys.length === 1 || keys[0] === own[0]),
  );
  return twins.map((keys) => keys[keys.length - 1]).filter((name) => Object.hasOwn(mapping, name));
}

function withKey(mapping: Record<string, unknown>, key: string, value: unknown): Record<string, unknown> {
  const gone = value === null ? [key] : displaced(mapping, key, value).filter((name) => name !== key);
  const next = { ...mapping, [key]: value };
  return gone.length === 0
    ? next
    : Object.fromEntries(Object.entries(next).filter(([name]) => !gone.includes(name)));
}

function assign(node: unknown, keys: string[], depth: number, value: unknown): unknown {
  if (depth === keys.length) return value;
  const key = keys[depth];
  if (Array.isArray(node) && /^\d+$/.test(key) && Number(key) < node.length) {
    return node.with(Number(key), assign(node[Number(key)], keys, depth + 1, value));
  }
  if (node === undefined && value === null) return null;
  const mapping = node ?? {};
  if (!isMapping(mapping)) {
    const parent = keys.slice(0, depth).join(".");
    throw new InputError(
      `cannot set ${show(keys.join("."))}: ${parent} is ${show(node)}, which has no ${show(key)}; set ${parent} as a whole`,
    );
  }
  return withKey(
    mapping,
    key,
    assign(Object.hasOwn(mapping, key) ? mapping[key] : undefined, keys, depth + 1, value),
  );
}

function keysOf(path: string): string[] {
  const keys = pathOf(path);
  if (keys.length > LIMITS.nesting || keys.some((key) => key === "" || key === "__proto__"))
    throw new InputError(`${show(path)} is not a dotted path such as orbit.retrial.rate`);
  return keys;
}

function withLongTimeout(model: unknown): unknown {
  const after = valueAt(model, ["timeout"]);
  return after == null || isLongTimeout(after) ? model : assign(model, ["timeout"], 0, { after });
}

function changed(model: unknown, path: string, keys: string[], value: unknown): unknown {
  if (path === SHORT_RATE) return assign(model, ["arrivals", "interval"], 0, intervalAt(model, value));
  const result = assign(
    /^timeout\.(after|cancel)\b/.test(path) ? withLongTimeout(model) : model,
    keys,
    0,
    value,
  );
  return path === "arrivals" ? expanded(result) : result;
}

/** `changed`, and the diagonal with it if it is a rate of a matrix, unless that is among the paths that are `set`. */
function changedInBalance(
  model: unknown,
  path: string,
  keys: string[],
  value: unknown,
  set: string[],
): unknown {
  const result = changed(model, path, keys, value);
  const diagonal = diagonalOf(keys);
  if (!diagonal || set.includes(diagonal.join("."))) return result;
  const mended = balanced(model, valueAt(model, diagonal), valueAt(model, keys), value);
  return mended === undefined ? result : assign(result, diagonal, 0, mended);
}

/** `model` with new values at dotted paths; null removes a key. What is unchanged is shared, not copied. */
export function override(model: unknown, values: Record<string, unknown>): unknown {
  // Wholes go before their parts and a family before its parameters, so that their order does not matter.
  const rank = (keys: string[]): number => keys.length - (keys.at(-1) === "dist" ? 0.5 : 0);
  const changes = Object.entries(values)
    .map(([path, value]) => ({ path, keys: keysOf(longPath(path)), value }))
    .sort((a, b) => rank(a.keys) - rank(b.keys));
  const rival =
    Object.hasOwn(values, SHORT_RATE) && changes.find(({ path }) => path.startsWith("arrivals.interval"));
  if (rival)
    throw new InputError(`${SHORT_RATE} replaces ${rival.path}, which is set too; keep one of the two`);
  const set = changes.map(({ keys }) => keys.join("."));
  const result = changes.reduce(
    (sofar, { path, keys, value }) => changedInBalance(sofar, path, keys, value, set),
    model,
  );
  const lost = changes.find(({ keys, value }) => value != null && valueAt(result, keys) === undefined);
  if (lost)
    throw new InputError(`${lost.path} is set together with a key that replaces it; keep one of the two`);
  return result;
}
