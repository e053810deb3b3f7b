import { isMapping } from "./check.js";
import { SPELLINGS } from "./distribution.js";
import { InputError, show } from "./errors.js";
import { LIMITS } from "./limits.js";

function withKey(mapping: Record<string, unknown>, key: string, value: unknown): Record<string, unknown> {
  // A new mean replaces an exponential's rate, and the reverse.
  const twins = Object.hasOwn(SPELLINGS, String(mapping.dist)) ? SPELLINGS[String(mapping.dist)] : undefined;
  const replaced =
    twins?.every((keys) => keys.length === 1) && twins.flat().includes(key) ? twins.flat() : [];
  const entries = Object.entries(mapping).filter(([name]) =>
    name === key ? value !== null : !replaced.includes(name),
  );
  return Object.fromEntries(value === null ? entries : [...entries, [key, value]]);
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

/** `model` with new values at dotted paths; null removes a key. What is unchanged is shared, not copied. */
export function override(model: unknown, values: Record<string, unknown>): unknown {
  return Object.entries(values).reduce((result, [path, value]) => {
    const keys = path.split(".");
    if (keys.length > LIMITS.nesting || keys.some((key) => key === "" || key === "__proto__")) {
      throw new InputError(`${show(path)} is not a dotted path such as orbit.retrial.rate`);
    }
    return assign(result, keys, 0, value);
  }, model);
}
