import { printable } from "../../base/printable.js";
import { type AnyPoint, parameterPaths, shorten, shortLabel, valueLabels } from "../points.js";
import type { Factor } from "./grid.js";

/** For each point a number that is the same wherever the value is. */
function identities(values: readonly unknown[]): number[] {
  const seen = new Map<unknown, number>();
  return values.map((value, i) => {
    const key = typeof value === "object" ? JSON.stringify(value) : value;
    if (!seen.has(key)) seen.set(key, i);
    return seen.get(key) ?? i;
  });
}

/** How many levels `column` cycles through, `stride` apart, while the `slower` ones stand still; 0 if it does not. */
function cycleLength(column: number[], slower: number[][], stride: number): number {
  let block = stride;
  while (block < column.length && slower.every((other) => other[block] === other[0])) block += stride;
  const regular = (value: number, i: number): boolean =>
    value === column[i % block] && slower.every((other) => other[i] === other[i - (i % block)]);
  return column.length % block === 0 && column.every(regular) ? block / stride : 0;
}

function numbersOf(levels: readonly AnyPoint[], paths: readonly string[]): Factor["numbers"] {
  return paths.flatMap((title) => {
    const values = levels.map(({ parameters }) => parameters[title]);
    return values.every((value) => typeof value === "number") && new Set(values).size > 1
      ? [{ title: printable(title), values }]
      : [];
  });
}

function scenarioFactor(levels: readonly AnyPoint[], paths: readonly string[], stride: number): Factor {
  const descriptions = levels.map(({ parameters }) => {
    const own = Object.entries(parameters).filter(([path]) => paths.includes(path));
    return printable(shortLabel({ parameters: Object.fromEntries(own) }));
  });
  const labels = levels.map(({ name }, i) =>
    name ? printable(shorten(name, 120)) : descriptions[i] || "the model as it is",
  );
  const named = levels.some(({ name }) => name);
  return {
    title: "scenario",
    labels,
    ...(named && { descriptions }),
    numbers: numbersOf(levels, paths),
    stride,
  };
}

/**
 * The grid that the points form, slowest direction first. Results do not record it, so it is recovered:
 * paths that cycle regularly are peeled off from the last, and what remains are the scenarios.
 */
export function factorsOf(points: readonly AnyPoint[]): Factor[] {
  const names = identities(points.map(({ name }) => name));
  const remaining = new Map(
    parameterPaths(points).map((path) => [
      path,
      identities(points.map(({ parameters }) => parameters[path])),
    ]),
  );
  const factors: Factor[] = [];
  let stride = 1;
  const levelsOf = (count: number): AnyPoint[] => Array.from({ length: count }, (_, i) => points[i * stride]);

  for (const path of Object.keys(points[0].parameters).reverse()) {
    const slower = [...remaining].flatMap(([other, column]) => (other === path ? [] : [column]));
    const levels = levelsOf(cycleLength(remaining.get(path) ?? [], [names, ...slower], stride));
    if (levels.length === 0) break;
    remaining.delete(path);
    if (levels.length === 1) continue;
    const labels = valueLabels(levels.map(({ parameters }) => parameters[path]));
    factors.unshift({ title: printable(path), labels, numbers: numbersOf(levels, [path]), stride });
    stride *= levels.length;
  }
  if (stride < points.length)
    factors.unshift(scenarioFactor(levelsOf(points.length / stride), [...remaining.keys()], stride));
  return factors;
}
