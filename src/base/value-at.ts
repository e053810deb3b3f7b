export function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  let value = root;
  for (const key of path) {
    if (!(value instanceof Object)) return undefined;
    value = (value as Record<PropertyKey, unknown>)[key];
  }
  return value;
}
