import * as z from "zod";
import { LIMITS } from "../base/limits.js";
import { formOfPath } from "./form.js";
import type { Grid } from "./grid.js";

/** A sweep this small is checked whole, so that all of its faults are found together. */
const SMALL = 500;

/** Watches the values that points give to one path. */
class Watch {
  private readonly schemas: z.core.$ZodType[];
  private readonly wrong: number[] = [];
  private readonly words = new Map<unknown, number>();
  private least = { value: Infinity, index: 0 };
  private most = { value: -Infinity, index: 0 };

  constructor(path: string) {
    this.schemas = formOfPath(path)?.schemas ?? [];
  }

  see(value: unknown, index: number): void {
    if (this.wrong.length > LIMITS.faults) return;
    if (value !== null && !this.schemas.some((schema) => z.safeParse(schema, value).success))
      this.wrong.push(index);
    else if (typeof value === "number") {
      if (value < this.least.value) this.least = { value, index };
      if (value > this.most.value) this.most = { value, index };
    } else if (this.words.size < LIMITS.faults && !this.words.has(value)) this.words.set(value, index);
  }

  get suspects(): number[] {
    return [...this.wrong, ...this.words.values(), this.least.index, this.most.index];
  }
}

/**
 * The points to check first, which costs far less than checking all: the two ends, those with a value that is wrong
 * whatever stands beside it, and those with the values likeliest to clash with another key.
 */
export function suspectsOf(grid: Grid): number[] {
  if (grid.size <= SMALL) return Array.from({ length: grid.size }, (_, index) => index);
  const watches = new Map<string, Watch>();
  function watchOf(path: string): Watch {
    const watch = watches.get(path) ?? new Watch(path);
    watches.set(path, watch);
    return watch;
  }
  for (const { path, values, stride } of grid.axes) {
    const watch = watchOf(path);
    for (let i = 0; i < values.length; i++) watch.see(values[i], i * stride);
  }
  for (const [i, { parameters }] of grid.scenarios.entries())
    for (const path in parameters) watchOf(path).see(parameters[path], i * grid.nodes);
  const found = [0, grid.size - 1, ...[...watches.values()].flatMap(({ suspects }) => suspects)];
  return [...new Set(found)].sort((a, b) => a - b).slice(0, SMALL);
}
