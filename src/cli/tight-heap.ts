import { createRequire } from "node:module";

/** From so many points on, their results are most of what the command holds. */
export const MANY_POINTS = 20_000;

let isTight = false;

/**
 * V8 lets its heap grow to four times what is in use before it collects the garbage. This trades a little time for
 * that memory. It is not done at the start, since threads that start later can no longer use their compiled code.
 */
export function tightenHeap(): void {
  if (isTight) return;
  isTight = true;
  const v8: typeof import("node:v8") = createRequire(import.meta.url)("node:v8");
  v8.setFlagsFromString("--heap-growing-percent=20");
}
