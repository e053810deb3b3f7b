import { isMapping } from "../base/check.js";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { valueAt } from "../base/value-at.js";
import { show } from "../base/words.js";
import { familyNamed } from "../laws/distribution.js";

/** The keys that cannot stay once `key` is set: the other spelling, or what a new family does not take. */
function displaced(mapping: Record<string, unknown>, key: string, value: unknown): string[] {
  const taken = key === "dist" && familyNamed(value)?.schema.shape;
  if (taken) return Object.keys(mapping).filter((name) => !Object.hasOwn(taken, name));
  // A new mean replaces an exponential's rate, and the reverse.
  const twins = familyNamed(mapping.dist)?.spellings;
  if (!twins?.every((keys) => keys.length === 1) || !twins.flat().includes(key)) return [];
  return Object.keys(mapping).filter(
    (name) => name !== "dist" && (key === "values" || twins.flat().includes(name)),
  );
}

function withKey(mapping: Record<string, unknown>, key: string, value: unknown): Record<string, unknown> {
  const gone = value === null ? [key] : displaced(mapping, key, value).filter((name) => name !== key);
  const changed = { ...mapping, [key]: value };
  return gone.length === 0
    ? changed
    : Object.fromEntries(Object.entries(changed).filter(([name]) => !gone.includes(name)));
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
  const keys = path.replace(/\[(\d+)\]/g, ".$1").split(".");
  if (keys.length > LIMITS.nesting || keys.some((key) => key === "" || key === "__proto__"))
    throw new InputError(`${show(path)} is not a dotted path such as orbit.retrial.rate`);
  return keys;
}

/** `model` with new values at dotted paths; null removes a key. What is unchanged is shared, not copied. */
export function override(model: unknown, values: Record<string, unknown>): unknown {
  // Wholes go before their parts and a family before its parameters, so that their order does not matter.
  const rank = (keys: string[]): number => keys.length - (keys.at(-1) === "dist" ? 0.5 : 0);
  const changes = Object.entries(values)
    .map(([path, value]) => ({ path, keys: keysOf(path), value }))
    .sort((a, b) => rank(a.keys) - rank(b.keys));
  const result = changes.reduce((changed, { keys, value }) => assign(changed, keys, 0, value), model);
  const lost = changes.find(({ keys, value }) => value != null && valueAt(result, keys) === undefined);
  if (lost)
    throw new InputError(`${lost.path} is set together with a key that replaces it; keep one of the two`);
  return result;
}
