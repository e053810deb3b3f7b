import * as z from "zod";
import { LIMITS } from "../base/limits.js";
import { formOfPath } from "./form.js";
import type { Grid } from "./grid.js";

/** A sweep this small is checked whole, so that all of its faults are found together. */
const SMALL = 500;

/**
 * The points to check first: the two ends, and those with a value that is wrong whatever stands beside it.
 * Finding them costs far less than checking every point.
 */
export function suspectsOf(grid: Grid): number[] {
  if (grid.size <= SMALL) return Array.from({ length: grid.size }, (_, index) => index);
  const found = [0, grid.size - 1];
  const schemas = new Map<string, z.core.$ZodType[]>();
  function judge(path: string, value: unknown, index: number): void {
    if (value === null || found.length > LIMITS.faults) return;
    if (!schemas.has(path)) schemas.set(path, formOfPath(path)?.schemas ?? []);
    if (!schemas.get(path)?.some((schema) => z.safeParse(schema, value).success)) found.push(index);
  }
  for (const { path, values, stride } of grid.axes)
    for (let i = 0; i < values.length; i++) judge(path, values[i], i * stride);
  for (const [i, { parameters }] of grid.scenarios.entries())
    for (const path in parameters) judge(path, parameters[path], i * grid.nodes);
  return [...new Set(found)].sort((a, b) => a - b);
}
